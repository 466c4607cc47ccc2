import { isUtf8 } from 'node:buffer';
import { decodeText } from '../../support/text.js';

/** Whether the first element of the file is `<svg>`. */
export function isSvg(bytes: Buffer): boolean {
  const text = decodeText(bytes.subarray(0, 65_536)).replace(/<!--.*?(-->|$)/gs, '');
  return /^\s*</.test(text) && /^(\w+:)?svg$/.test(/<([\w:]+)[\s>/]/.exec(text)?.[1] ?? '');
}

/** sharp does not recognise SVG in UTF-16 or -32, nor in a code page that the file fails to declare. */
export function asReadableSvg(bytes: Buffer): Buffer {
  const declaresCodePage = /^<\?xml[^>]*encoding=["'](?!utf)/i.test(bytes.toString('latin1', 0, 200));
  if (declaresCodePage && !isUtf8(bytes)) return bytes;
  return Buffer.from(decodeText(bytes).replace(/^\s*<\?xml\s[^>]*\?>/, ''));
}

import { isUtf8 } from 'node:buffer';
import { decodeText } from '../../support/text.js';

/** Whether the first element of the file is `<svg>`. */
export function isSvg(bytes: Buffer): boolean {
  const text = decodeText(bytes.subarray(0, 65_536)).replace(/<!--.*?(-->|$)/gs, '');
  return /^\s*</.test(text) && /^(\w+:)?svg$/.test(/<([\w:]+)[\s>/]/.exec(text)?.[1] ?? '');
}

/** The text of a file whose XML declaration names a code page, or else by its look. */
function textOf(bytes: Buffer): string {
  const label = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(bytes.toString('latin1', 0, 200))?.[1];
  return label === undefined || isUtf8(bytes) ? decodeText(bytes) : new TextDecoder(label).decode(bytes);
}

/** sharp recognises SVG only in UTF-8 and with "<svg" near the start, which a long licence would prevent. */
export function asReadableSvg(bytes: Buffer): Buffer {
  return Buffer.from(`<!--<svg-->${textOf(bytes).replace(/^\s*<\?xml\s[^>]*\?>/, '')}`);
}

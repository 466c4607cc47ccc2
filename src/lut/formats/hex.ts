import { hexByte, opcodeName, toHex } from '../../support/bytes.js';
import { EpdError } from '../../support/errors.js';
import { quoted } from '../../support/text.js';
import type { TableBytes } from '../table-bytes.js';

const COMMENT = /\/\*[^]*?(?:\*\/|$)|(?:\/\/|#|;).*/g;
const LABEL = /^\s*(?:0x)?([\da-f]{2})\s*:/i;
const SEPARATORS = /[\s,]+/;
/** Bare digits come in pairs. After 0x, one digit will do. */
const HEX_WORD = /^(?:0x[\da-f]{1,2}|[\da-f]+)$/i;

/** Line numbers survive, and so may the braces or brackets around a list pasted from a driver. */
function withoutComments(text: string): string {
  const bare = text.replace(COMMENT, (comment) => ` ${comment.replace(/[^\n]+/g, '')}`);
  const whole = bare.trim();
  return /^[{[]/.test(whole) && /[}\]]$/.test(whole)
    ? bare.replace(/[{[]/, ' ').trimEnd().slice(0, -1)
    : bare;
}

const wordsOf = (line: string): string[] => line.split(SEPARATORS).filter((word) => word !== '');

/** Whether `text` is meant as hex, perhaps with a slip: it begins so, and has none of the marks of a program. */
export function looksLikeHex(text: string): boolean {
  const bare = withoutComments(text);
  const words = bare.replaceAll(':', ' ').trim().split(SEPARATORS, 50);
  return !/[=(){}[\]]/.test(bare) && words.filter((word) => HEX_WORD.test(word)).length > words.length / 2;
}

function digitsOf(word: string, prefixed: boolean, where: string): string {
  if (/^0x[\da-f]{1,2}$/i.test(word)) return word.slice(2).padStart(2, '0');
  if (prefixed && /^\d+$/.test(word)) {
    if (/^0*\d$/.test(word)) return word.slice(-1).padStart(2, '0');
    const message = `${where}: ${quoted(word)} has no 0x, unlike other bytes, so it could be decimal or hex.`;
    throw new EpdError('bad-file', message, 'write every byte the same way.');
  }
  if (word.length % 2 === 0 && /^[\da-f]+$/i.test(word)) return word;
  throw new EpdError(
    'bad-file',
    `${where}: ${quoted(word)} is not a byte in hex.`,
    'two digits, such as 0a or 0x0A.',
  );
}

/** Bytes in hex, either as one list or after labels such as `20:` that name their commands. */
export function parseHex(text: string, name: string): TableBytes {
  const lines = withoutComments(text).split('\n');
  const prefixed = lines.some((line) => /0x/i.test(line.replace(LABEL, '')));
  const unlabelled: string[] = [];
  const labelled = new Map<number, string[]>();
  let current = unlabelled;
  for (const [index, line] of lines.entries()) {
    const where = `${name}, line ${index + 1}`;
    const label = LABEL.exec(line)?.[1];
    if (label !== undefined) {
      const cmd = parseInt(label, 16);
      if (labelled.has(cmd)) throw new EpdError('bad-file', `${where}: ${opcodeName(cmd)} is given twice.`);
      if (unlabelled.length > 0) throw new EpdError('bad-file', `${where}: the bytes above have no label.`);
      labelled.set(cmd, (current = []));
    }
    for (const word of wordsOf(line.replace(LABEL, ''))) current.push(digitsOf(word, prefixed, where));
  }
  const bytesOf = (digits: readonly string[]): Uint8Array =>
    new Uint8Array(Buffer.from(digits.join(''), 'hex'));
  if (labelled.size === 0) return { bytes: bytesOf(unlabelled) };
  return { registers: new Map([...labelled].map(([cmd, digits]) => [cmd, bytesOf(digits)])) };
}

export function hexText(table: TableBytes): string {
  if ('bytes' in table) return `${toHex(table.bytes, ' ')}\n`;
  return [...table.registers].map(([cmd, data]) => `${hexByte(cmd)}: ${toHex(data, ' ')}\n`).join('');
}

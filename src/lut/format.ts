import { extname } from 'node:path';
import { opcodeName } from '../support/bytes.js';
import { EpdError } from '../support/errors.js';
import { listOf } from '../support/text.js';
import { flatBytes } from './flat.js';
import { epdText } from './formats/epd-write.js';
import { hexText } from './formats/hex.js';
import { programText } from './formats/program.js';
import { tableBytesOf } from './table-bytes.js';
import { declaredWrites, registerWrites, withoutSettings, type Waveform } from './waveform.js';

export const FORMATS = ['hex', 'bin', 'c', 'python', 'epd'] as const;
export type Format = (typeof FORMATS)[number];

const BY_EXTENSION: ReadonlyMap<string, Format> = new Map([
  ['.hex', 'hex'],
  ['.bin', 'bin'],
  ['.c', 'c'],
  ['.h', 'c'],
  ['.cpp', 'c'],
  ['.py', 'python'],
]);

/** The format that a file's extension asks for; our own if it names none. */
export function formatForPath(path: string): Format {
  return BY_EXTENSION.get(extname(path).toLowerCase()) ?? 'epd';
}

/** Whether the bytes as they are sent have every one that was declared, apart from padding. */
function sendsEverything(waveform: Waveform): boolean {
  const lengths = new Map(registerWrites(waveform).map(({ cmd, data }) => [cmd, data.length]));
  return declaredWrites(waveform).every(({ cmd, data }) =>
    data.subarray(lengths.get(cmd)).every((byte) => byte === 0),
  );
}

function binary(waveform: Waveform): Uint8Array {
  const bytes = sendsEverything(waveform) && flatBytes(waveform);
  if (bytes) return bytes;
  const parts = declaredWrites(waveform).map(({ cmd, data }) => `${opcodeName(cmd)} (${data.length})`);
  const bare = withoutSettings(waveform);
  const bareFits = sendsEverything(bare) && flatBytes(bare);
  throw new EpdError(
    'usage',
    `No raw binary layout holds just the commands and bytes that this waveform has: ${listOf(parts, 'and')}.`,
    bareFits
      ? 'another format, or `epd lut convert --bare` to write the table without its settings.'
      : 'another format.',
  );
}

export function formatWaveform(waveform: Waveform, format: Exclude<Format, 'bin'>): string;
export function formatWaveform(waveform: Waveform, format: Format): string | Uint8Array;
export function formatWaveform(waveform: Waveform, format: Format): string | Uint8Array {
  if (format === 'epd') return epdText(waveform);
  if (format === 'bin') return binary(waveform);
  const table = tableBytesOf(waveform);
  return format === 'hex' ? hexText(table) : programText(waveform, table, format);
}

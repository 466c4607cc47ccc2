import { parseTrace } from '../bus/trace-format.js';
import { EpdError } from '../support/errors.js';
import { MEBIBYTE } from '../support/input.js';
import { decodeText } from '../support/text.js';
import { checkStepCount, type Recording } from './recording.js';
import { readVcd, type CaptureOptions } from './vcd/read.js';
import { looksLikeVcd } from './vcd/syntax.js';

export const LARGEST_VCD_BYTES = 256 * MEBIBYTE;
export const LARGEST_JSONL_BYTES = 32 * MEBIBYTE;

const HEAD_BYTES = 4096;
const ZIP_MAGIC = 'PK\x03\x04';

function readJsonLines(bytes: Buffer, name: string): Recording {
  if (bytes.length > LARGEST_JSONL_BYTES) {
    const limit = `${LARGEST_JSONL_BYTES / MEBIBYTE} MiB`;
    throw new EpdError(
      'bad-file',
      `${name} is not a VCD, and is larger than the limit of ${limit} for JSON Lines.`,
    );
  }
  const events = parseTrace(decodeText(bytes), name);
  if (events.length === 0) throw new EpdError('bad-file', `${name} is empty.`);
  checkStepCount(events.length, name);
  return {
    name,
    format: 'jsonl',
    channels: null,
    notes: [],
    commands: events.filter((event) => event.op === 'cmd'),
    moments: () => events.map((event) => ({ event })),
  };
}

/** Reads JSON Lines or a VCD, told apart by content. */
export function readRecording(bytes: Buffer, name: string, options: CaptureOptions): Recording {
  const head = bytes.subarray(0, HEAD_BYTES);
  if (head.toString('latin1').startsWith(ZIP_MAGIC)) {
    throw new EpdError(
      'bad-file',
      `${name} is a zip archive, as the session files of PulseView and Saleae Logic are.`,
      'export it as VCD: `sigrok-cli -i capture.sr -O vcd -o capture.vcd`.',
    );
  }
  if (!looksLikeVcd(decodeText(head))) return readJsonLines(bytes, name);
  // Captures are large, so only those in UTF-16 or -32 are decoded as a whole.
  return readVcd(head.includes(0) ? Buffer.from(decodeText(bytes)) : bytes, name, options);
}

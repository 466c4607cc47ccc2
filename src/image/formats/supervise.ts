import { runInNewContext } from 'node:vm';
import { systemCodeOf } from '../../support/errors.js';
import type { Size } from '../raster.js';

/** Many times what a sound file needs, to leave room for the slowest Pi. */
const DEADLINE = { baseMs: 2000, perPixelMs: 0.02 };

/**
 * Runs the GIF or TIFF decoder on a picture of this size. Both can loop for ever on damaged LZW data, which
 * only a `vm` timeout can stop, and both print to standard output, so what they print is returned instead.
 */
export function supervise<Result>(
  { width, height }: Size,
  decode: () => Result,
): { result: Result; log: string } {
  const timeout = Math.ceil(DEADLINE.baseMs + DEADLINE.perPixelMs * width * height);
  const original = console.log;
  let log = '';
  console.log = (...words: unknown[]) => (log += `${words.join(' ')}\n`);
  try {
    return { result: runInNewContext('decode()', { decode }, { timeout }) as Result, log };
  } catch (error) {
    throw systemCodeOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
      ? new Error('its compressed data is damaged')
      : error;
  } finally {
    console.log = original;
  }
}

import { asBuffer } from '../support/bytes.js';

/** A prime, so that the repeats line up with no row length. */
const PERIOD_BYTES = 1021;

/** Fills RAM with what it holds when power comes: noise, the same for the same seed (xorshift32). */
export function fillWithNoise(ram: Uint8Array, seed: number): void {
  const period = new Uint8Array(PERIOD_BYTES);
  let state = Math.imul(seed + 1, 0x9e3779b1);
  for (let at = 0; at < PERIOD_BYTES; at++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    period[at] = state;
  }
  asBuffer(ram).fill(period);
}

import type { Dither } from './options.js';
import { Ink } from './picture.js';
import { Blend, MARGIN, rowStart, type Separation } from './separate.js';

/** Chooses the inks of row `y`. Rows must be asked for from the top down. */
export type RowDither = (y: number, row: Uint8Array) => void;

/** Who gets a pixel's error. `taps` are [ahead, down, weight]; the weights are parts of `divisor`. */
interface Kernel {
  readonly taps: readonly (readonly [number, number, number])[];
  readonly divisor: number;
}

// prettier-ignore
const KERNELS = {
  'floyd-steinberg': { taps: [[1, 0, 7], [-1, 1, 3], [0, 1, 5], [1, 1, 1]], divisor: 16 },
  atkinson: { taps: [[1, 0, 1], [2, 0, 1], [-1, 1, 1], [0, 1, 1], [1, 1, 1], [0, 2, 1]], divisor: 8 },
  none: { taps: [], divisor: 1 },
} satisfies Record<string, Kernel>;

const RED_LEVEL = -1;

/** The place on the ladder of the ink with the largest share, or `RED_LEVEL`. */
function strongestLevel(light: number, red: number, top: number): number {
  if (red > light && red > 1 - light - red) return RED_LEVEL;
  return Math.min(top, Math.max(0, (light + red / 2 + 0.5) | 0));
}

/**
 * Error diffusion, in alternate directions. A pure pixel takes no error, which keeps text and backgrounds
 * clean; its part goes to the other neighbours, which keeps the ink of a faint line on that line.
 */
function diffusion(separation: Separation, ladder: Uint8Array, { taps, divisor }: Kernel): RowDither {
  const { width, stride, light, red, blend } = separation;
  const weights = Int32Array.from(taps, ([, , weight]) => weight);
  const allWeights = weights.reduce((sum, weight) => sum + weight, 0);
  const passedOn = allWeights / divisor;
  const offsetsFor = (direction: number): Int32Array =>
    Int32Array.from(taps, ([ahead, down]) => ahead * direction + down * stride);
  const [rightwards, leftwards] = [offsetsFor(1), offsetsFor(-1)];

  function spread(at: number, offsets: Int32Array, lightError: number, redError: number): void {
    let takers = 0;
    for (let tap = 0; tap < offsets.length; tap++) {
      if (blend[at + (offsets[tap] ?? 0)] !== Blend.Pure) takers += weights[tap] ?? 0;
    }
    // Along the foot of a broad area the error must drain away, or it would pile up as a dotted edge.
    const drains = blend[at + stride] === Blend.Pure && blend[at - MARGIN * stride] !== Blend.Pure;
    const scale = passedOn / (drains ? allWeights : takers);
    for (let tap = 0; tap < offsets.length; tap++) {
      const to = at + (offsets[tap] ?? 0);
      if (blend[to] === Blend.Pure) continue;
      const share = (weights[tap] ?? 0) * scale;
      light[to] = (light[to] ?? 0) + lightError * share;
      if (blend[to] === Blend.WithRed) red[to] = (red[to] ?? 0) + redError * share;
    }
  }

  return (y, row) => {
    const start = rowStart(separation, y);
    const direction = y % 2 === 0 ? 1 : -1;
    const offsets = direction === 1 ? rightwards : leftwards;
    for (let x = direction === 1 ? 0 : width - 1; x >= 0 && x < width; x += direction) {
      const at = start + x;
      const lightShare = light[at] ?? 0;
      const redShare = red[at] ?? 0;
      const level = strongestLevel(lightShare, redShare, ladder.length - 1);
      const isRed = level === RED_LEVEL;
      row[x] = isRed ? Ink.Red : (ladder[level] ?? 0);
      if (blend[at] === Blend.Pure) continue;
      spread(at, offsets, isRed ? lightShare : lightShare - level, isRed ? redShare - 1 : redShare);
    }
  };
}

/** The threshold, between 0 and 1, at a place in the 8 by 8 Bayer matrix. */
function bayerThreshold(x: number, y: number): number {
  let rank = 0;
  for (let bit = 0; bit < 3; bit++) rank = (rank << 2) | ((((x ^ y) >> bit) & 1) << 1) | ((y >> bit) & 1);
  return (rank + 0.5) / 64;
}

/** Light ink fills the matrix from one end and red from the other, so they never claim the same pixel. */
function ordered(separation: Separation, ladder: Uint8Array): RowDither {
  const { width, light, red } = separation;
  return (y, row) => {
    const start = rowStart(separation, y);
    const thresholds = Float64Array.from({ length: 8 }, (_, x) => bayerThreshold(x, y));
    for (let x = 0; x < width; x++) {
      const threshold = thresholds[x & 7] ?? 0;
      const isRed = (red[start + x] ?? 0) > threshold;
      row[x] = isRed ? Ink.Red : (ladder[((light[start + x] ?? 0) + threshold) | 0] ?? 0);
    }
  };
}

/** Uses up `separation`: errors are added to its planes. */
export function rowDither(separation: Separation, ladder: readonly Ink[], method: Dither): RowDither {
  const inks = Uint8Array.from(ladder);
  return method === 'ordered' ? ordered(separation, inks) : diffusion(separation, inks, KERNELS[method]);
}

import type { Turn } from './layout.js';
import { luma, type Raster, type Size } from './raster.js';
import type { ToneTables } from './tone.js';

/** Pure pixels around the picture, so that a dither may look past its edges. */
export const MARGIN = 3;

export const Blend = { Pure: 0, Neutral: 1, WithRed: 2 } as const;

/** A picture as the amounts of ink that each pixel asks for. Each plane has a `MARGIN` on every side. */
export interface Separation extends Size {
  readonly stride: number;
  /** The place on the ladder of inks; beside red, the share of white. */
  readonly light: Float32Array;
  /** The share of red. */
  readonly red: Float32Array;
  readonly blend: Uint8Array;
}

/** The index of a row's first pixel in the planes. */
export function rowStart({ stride }: Separation, y: number): number {
  return (y + MARGIN) * stride + MARGIN;
}

/** A row of the turned picture, as bytes of the raster. */
interface Run {
  readonly start: number;
  readonly step: number;
}

function runOf({ width, height, channels }: Raster, turn: Turn, y: number): Run {
  const across = { count: width, step: channels };
  const down = { count: height, step: width * channels };
  const [along, between] = turn.transpose ? [down, across] : [across, down];
  const rowOffset = (turn.reverseY ? between.count - 1 - y : y) * between.step;
  return turn.reverseX
    ? { start: rowOffset + (along.count - 1) * along.step, step: -along.step }
    : { start: rowOffset, step: along.step };
}

function separateRow(
  source: Raster,
  run: Run,
  tones: ToneTables,
  invert: boolean,
  into: Separation,
  y: number,
): void {
  const { data } = source;
  const { light: lightTable, red: redTable, greyOfRed, lightOfRed } = tones;
  const { light, red, blend } = into;
  const toGreen = source.channels === 1 ? 0 : 1;
  const { step } = run;
  let from = run.start;
  for (let at = rowStart(into, y), end = at + into.width; at < end; at++, from += step) {
    const r = data[from] ?? 0;
    const g = data[from + toGreen] ?? 0;
    const b = data[from + 2 * toGreen] ?? 0;
    // A colour is taken as so much pure red, and a remainder that only black and white can stand for.
    const excess = redTable ? Math.max(0, r - Math.max(g, b)) : 0;
    const remainder = luma(r - excess, g, b);
    const grey = (invert ? 255 - excess - remainder : remainder) + (((excess * greyOfRed) / 255) | 0);
    const tone = lightTable[grey] ?? 0;
    const wanted = redTable?.[excess] ?? 0;
    if (wanted === 0) {
      light[at] = tone;
      blend[at] = tone === Math.floor(tone) ? Blend.Pure : Blend.Neutral;
    } else {
      // The ink is dark: a pale tint can take only so much of it and keep its tone.
      const share = tone <= lightOfRed ? wanted : Math.min(wanted, (1 - tone) / (1 - lightOfRed));
      red[at] = share;
      light[at] = Math.max(0, tone - share * lightOfRed);
      blend[at] = share === 1 ? Blend.Pure : Blend.WithRed;
    }
  }
}

/** Turns a raster and works out each pixel's inks. */
export function separate(source: Raster, turn: Turn, tones: ToneTables, invert: boolean): Separation {
  const [width, height] = turn.transpose ? [source.height, source.width] : [source.width, source.height];
  const stride = width + 2 * MARGIN;
  const length = stride * (height + 2 * MARGIN);
  const separation = {
    width,
    height,
    stride,
    light: new Float32Array(length),
    red: new Float32Array(length),
    blend: new Uint8Array(length),
  };
  for (let y = 0; y < height; y++) separateRow(source, runOf(source, turn, y), tones, invert, separation, y);
  return separation;
}

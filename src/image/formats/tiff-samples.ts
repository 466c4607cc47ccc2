import { fromCmyk, type Raster, type Size } from '../raster.js';
import { truncated } from './format.js';

export const Photometric = { WhiteIsZero: 0, BlackIsZero: 1, Rgb: 2, Palette: 3, Cmyk: 5, YCbCr: 6 } as const;
const ExtraSample = { Unspecified: 0, PremultipliedAlpha: 1 } as const;

/** The samples that make up a colour, before any alpha. */
const COLOUR_SAMPLES: Readonly<Record<number, number>> = {
  [Photometric.WhiteIsZero]: 1,
  [Photometric.BlackIsZero]: 1,
  [Photometric.Rgb]: 3,
  [Photometric.Palette]: 1,
  [Photometric.Cmyk]: 4,
};

export interface SampleLayout extends Size {
  readonly photometric: number;
  readonly bits: number;
  /** In one pixel. */
  readonly samples: number;
  /** What the first sample after the colour means. */
  readonly extraSample: number;
  readonly colourMap: readonly number[];
}

export function canInterpret({ photometric, bits, samples }: SampleLayout): boolean {
  const extras = samples - (COLOUR_SAMPLES[photometric] ?? Infinity);
  const allowed = photometric === Photometric.Cmyk ? [0] : [0, 1];
  return [1, 2, 4, 8, 16].includes(bits) && allowed.includes(extras);
}

/** The decoder leaves 16-bit samples little-endian, whatever the file's order. */
function sampleAt(row: Uint8Array, index: number, bits: number): number {
  if (bits === 16) return (row[2 * index] ?? 0) | ((row[2 * index + 1] ?? 0) << 8);
  const bit = index * bits;
  return ((row[bit >> 3] ?? 0) >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}

/** One channel of the colour that starts at sample `first`, as 0 to 1. */
function channelAt(row: Uint8Array, first: number, channel: number, layout: SampleLayout): number {
  const { photometric, bits, colourMap } = layout;
  const value = sampleAt(row, COLOUR_SAMPLES[photometric] === 1 ? first : first + channel, bits);
  if (photometric === Photometric.Palette) return (colourMap[(channel << bits) + value] ?? 0) / 0xffff;
  const level = value / ((1 << bits) - 1);
  return photometric === Photometric.WhiteIsZero ? 1 - level : level;
}

/** Decompressed rows as colours, on white. */
export function interpretSamples(rows: Uint8Array, layout: SampleLayout): Raster {
  const { width, height, photometric, bits, samples, extraSample } = layout;
  const rowBytes = Math.ceil((width * samples * bits) / 8);
  if (rows.length < rowBytes * height) throw truncated();
  const channels = photometric === Photometric.Cmyk ? 4 : 3;
  const hasAlpha = samples !== COLOUR_SAMPLES[photometric] && extraSample !== ExtraSample.Unspecified;

  const data = new Uint8Array(width * height * channels);
  for (let y = 0, at = 0; y < height; y++) {
    const row = rows.subarray(y * rowBytes);
    for (let first = 0; first < width * samples; first += samples) {
      const alpha = hasAlpha ? sampleAt(row, first + samples - 1, bits) / ((1 << bits) - 1) : 1;
      const weight = extraSample === ExtraSample.PremultipliedAlpha ? 1 : alpha;
      for (let channel = 0; channel < channels; channel++) {
        data[at++] = 255 * Math.min(1, channelAt(row, first, channel, layout) * weight + 1 - alpha) + 0.5;
      }
    }
  }
  return channels === 4 ? fromCmyk({ width, height, data }) : { width, height, channels, data };
}

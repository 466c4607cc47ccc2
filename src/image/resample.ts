import type { Box, Raster, Size } from './raster.js';

/** For each new pixel along one axis: the run of old pixels under it, and the share of each. */
interface Footprints {
  readonly first: Int32Array;
  /** Pixel `n` has the weights from `offsets[n]` up to `offsets[n + 1]`. */
  readonly offsets: Int32Array;
  readonly weights: Float32Array;
}

function footprints(oldLength: number, newLength: number, start: number, count: number): Footprints {
  const first = new Int32Array(count);
  const offsets = new Int32Array(count + 1);
  const weights = new Float32Array(oldLength + count);
  let taps = 0;
  // Blending would only fray the edges of a much enlarged icon or QR code.
  const repeat = newLength >= 2 * oldLength;
  for (let index = 0; index < count; index++) {
    const edge = (offset: number): number => ((start + index + offset) * oldLength) / newLength;
    const from = repeat ? Math.floor(edge(0.5)) : edge(0);
    const to = repeat ? from + 1 : edge(1);
    first[index] = Math.floor(from);
    for (let old = Math.floor(from); old < to; old++) {
      weights[taps++] = (Math.min(to, old + 1) - Math.max(from, old)) / (to - from);
    }
    offsets[index + 1] = taps;
  }
  return { first, offsets, weights };
}

function addRow(sums: Float32Array, data: Uint8Array, start: number, weight: number): void {
  for (let at = 0; at < sums.length; at++) sums[at] = (sums[at] ?? 0) + (data[start + at] ?? 0) * weight;
}

function narrowRow(sums: Float32Array, channels: number, columns: Footprints, row: Uint8Array): void {
  const { first, offsets, weights } = columns;
  const toGreen = channels === 1 ? 0 : 1;
  for (let x = 0; x < first.length; x++) {
    let red = 0.5;
    let green = 0.5;
    let blue = 0.5;
    let at = (first[x] ?? 0) * channels;
    for (let tap = offsets[x] ?? 0, end = offsets[x + 1] ?? 0; tap < end; tap++, at += channels) {
      const weight = weights[tap] ?? 0;
      red += (sums[at] ?? 0) * weight;
      green += (sums[at + toGreen] ?? 0) * weight;
      blue += (sums[at + 2 * toGreen] ?? 0) * weight;
    }
    row[3 * x] = red;
    row[3 * x + 1] = green;
    row[3 * x + 2] = blue;
  }
}

/**
 * Scales a raster to `scaled` and returns the `visible` part. Each new pixel is the mean of the area under
 * it, so a line thinner than a pixel turns grey and does not vanish.
 */
export function resample(source: Raster, scaled: Size, visible: Box = { ...scaled, x: 0, y: 0 }): Raster {
  const { width, height } = visible;
  if ([scaled, visible].every((size) => size.width === source.width && size.height === source.height)) {
    return source;
  }
  const columns = footprints(source.width, scaled.width, visible.x, width);
  const rows = footprints(source.height, scaled.height, visible.y, height);
  const sums = new Float32Array(source.width * source.channels);
  const data = new Uint8Array(width * height * 3);
  for (let y = 0; y < height; y++) {
    sums.fill(0);
    let old = rows.first[y] ?? 0;
    for (const weight of rows.weights.subarray(rows.offsets[y], rows.offsets[y + 1])) {
      addRow(sums, source.data, old++ * sums.length, weight);
    }
    narrowRow(sums, source.channels, columns, data.subarray(y * width * 3));
  }
  return { width, height, channels: 3, data };
}

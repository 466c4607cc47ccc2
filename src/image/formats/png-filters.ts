/** Restores `row` from its filtered `bytes` and the restored row `above`. A pixel is `step` bytes. */
type Unfilter = (row: Uint8Array, bytes: Uint8Array, above: Uint8Array, step: number) => void;

// Each takes one channel at a time, which keeps the pixel to the left in a variable.

const none: Unfilter = (row, bytes) => row.set(bytes);

const sub: Unfilter = (row, bytes, _above, step) => {
  for (let channel = 0; channel < step; channel++) {
    for (let at = channel, left = 0; at < row.length; at += step) {
      row[at] = left = (left + (bytes[at] ?? 0)) & 0xff;
    }
  }
};

const up: Unfilter = (row, bytes, above) => {
  for (let at = 0; at < row.length; at++) row[at] = (bytes[at] ?? 0) + (above[at] ?? 0);
};

const average: Unfilter = (row, bytes, above, step) => {
  for (let channel = 0; channel < step; channel++) {
    for (let at = channel, left = 0; at < row.length; at += step) {
      row[at] = left = (((left + (above[at] ?? 0)) >> 1) + (bytes[at] ?? 0)) & 0xff;
    }
  }
};

const paeth: Unfilter = (row, bytes, above, step) => {
  for (let channel = 0; channel < step; channel++) {
    for (let at = channel, left = 0, corner = 0; at < row.length; at += step) {
      const upper = above[at] ?? 0;
      const toLeft = Math.abs(upper - corner);
      const toUpper = Math.abs(left - corner);
      const toCorner = Math.abs(left + upper - 2 * corner);
      // Masks in place of branches, which the noise in a photo would mispredict.
      const notLeft = ((toUpper - toLeft) | (toCorner - toLeft)) >> 31;
      const notUpper = (toCorner - toUpper) >> 31;
      const nearest = (left & ~notLeft) | (((upper & ~notUpper) | (corner & notUpper)) & notLeft);
      row[at] = left = (nearest + (bytes[at] ?? 0)) & 0xff;
      corner = upper;
    }
  }
};

/** By filter type (PNG specification, section 9.2). */
const UNFILTERS = [none, sub, up, average, paeth];

/** The pixels of a picture that is not interlaced, from its inflated rows. */
export function unfilter(rows: Uint8Array, rowBytes: number, height: number, step: number): Uint8Array {
  const pixels = new Uint8Array(rowBytes * height);
  let above = new Uint8Array(rowBytes);
  for (let y = 0; y < height; y++) {
    const start = y * (rowBytes + 1);
    const restore = UNFILTERS[rows[start] ?? 0];
    if (!restore) throw new Error(`row ${y} has an unknown filter`);
    const row = pixels.subarray(y * rowBytes, (y + 1) * rowBytes);
    restore(row, new Uint8Array(rows.buffer, rows.byteOffset + start + 1, rowBytes), above, step);
    above = row;
  }
  return pixels;
}

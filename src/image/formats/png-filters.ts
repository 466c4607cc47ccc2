/** Restores a filtered `row` in place, given the restored row `above`. A pixel is `step` bytes. */
type Unfilter = (row: Uint8Array, above: Uint8Array, step: number) => void;

// Each takes one channel at a time, which keeps the pixel to the left in a variable.

const none: Unfilter = () => undefined;

const sub: Unfilter = (row, _above, step) => {
  for (let channel = 0; channel < step; channel++) {
    for (let at = channel, left = 0; at < row.length; at += step) {
      row[at] = left = (left + (row[at] ?? 0)) & 0xff;
    }
  }
};

const up: Unfilter = (row, above) => {
  for (let at = 0; at < row.length; at++) row[at] = (row[at] ?? 0) + (above[at] ?? 0);
};

const average: Unfilter = (row, above, step) => {
  for (let channel = 0; channel < step; channel++) {
    for (let at = channel, left = 0; at < row.length; at += step) {
      row[at] = left = (((left + (above[at] ?? 0)) >> 1) + (row[at] ?? 0)) & 0xff;
    }
  }
};

const paeth: Unfilter = (row, above, step) => {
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
      row[at] = left = (nearest + (row[at] ?? 0)) & 0xff;
      corner = upper;
    }
  }
};

/** By filter type (PNG specification, section 9.2). */
const UNFILTERS = [none, sub, up, average, paeth];

/** The pixels of a picture that is not interlaced, from its inflated rows, whose memory they take over. */
export function unfilter(rows: Uint8Array, rowBytes: number, height: number, step: number): Uint8Array {
  const pixels = new Uint8Array(rows.buffer, rows.byteOffset, rowBytes * height);
  let above: Uint8Array = new Uint8Array(rowBytes);
  for (let y = 0; y < height; y++) {
    const start = y * (rowBytes + 1);
    const restore = UNFILTERS[rows[start] ?? 0];
    if (!restore) throw new Error(`row ${y} has an unknown filter`);
    rows.copyWithin(y * rowBytes, start + 1, start + 1 + rowBytes);
    const row = pixels.subarray(y * rowBytes, (y + 1) * rowBytes);
    restore(row, above, step);
    above = row;
  }
  return pixels;
}

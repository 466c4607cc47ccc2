import { onWhite } from '../raster.js';
import type { Codec } from './format.js';

export const BMP: Codec = {
  readHeader: (bytes) => ({
    width: bytes.readInt32LE(18),
    height: Math.abs(bytes.readInt32LE(22)),
    orientation: 1,
  }),
  async decode(bytes) {
    const { default: bmp } = await import('@jimp/js-bmp');
    return onWhite(bmp().decode(bytes));
  },
};

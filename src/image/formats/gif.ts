import { onWhite } from '../raster.js';
import type { Codec } from './format.js';

export const GIF: Codec = {
  readHeader: (bytes) => ({ width: bytes.readUInt16LE(6), height: bytes.readUInt16LE(8), orientation: 1 }),
  async decode(bytes) {
    const { default: gif } = await import('@jimp/js-gif');
    return onWhite(gif().decode(bytes));
  },
};

import { onWhite } from '../raster.js';
import { type Codec, truncated } from './format.js';
import { exifOrientation } from './tiff-tags.js';

export const PNG: Codec = {
  readHeader: (bytes) => ({
    width: bytes.readUInt32BE(16),
    height: bytes.readUInt32BE(20),
    orientation: exifOrientation(bytes),
  }),
  async decode(bytes) {
    if (bytes.length < 33) throw truncated();
    const { default: png } = await import('@jimp/js-png');
    return onWhite(png().decode(bytes));
  },
};

import { onWhite } from '../raster.js';
import type { Codec } from './format.js';
import { exifOrientation, Tag, tagValues } from './tiff-tags.js';

export const TIFF: Codec = {
  readHeader: (bytes) => ({
    width: tagValues(bytes, Tag.Width)[0] ?? 0,
    height: tagValues(bytes, Tag.Height)[0] ?? 0,
    orientation: exifOrientation(bytes),
  }),
  async decode(bytes) {
    const { default: tiff } = await import('@jimp/js-tiff');
    return onWhite(tiff().decode(bytes));
  },
};

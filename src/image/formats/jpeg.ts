import { type Codec, type Header } from './format.js';
import { exifOrientation } from './tiff-tags.js';

const APP1 = 0xe1;
const START_OF_SCAN = 0xda;

/** 0xC0 to 0xCF start a frame, but for three that define tables (ITU-T T.81, table B.1). */
const startsFrame = (marker: number): boolean => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);

function readHeader(bytes: Buffer): Header {
  let size = { width: 0, height: 0 };
  let orientation: number | undefined;
  for (let at = 2; ;) {
    const marker = bytes.readUInt8(at + 1);
    if (bytes[at] !== 0xff || marker === 0xff || marker === 0) {
      at++;
      continue;
    }
    if (marker === START_OF_SCAN) return { ...size, orientation: orientation ?? 1 };
    const end = at + 2 + bytes.readUInt16BE(at + 2);
    if (startsFrame(marker)) size = { width: bytes.readUInt16BE(at + 7), height: bytes.readUInt16BE(at + 5) };
    if (marker === APP1 && bytes.toString('latin1', at + 4, at + 9) === 'Exif\0') {
      orientation ??= exifOrientation(bytes.subarray(at + 10, end));
    }
    at = end;
  }
}

export const JPEG: Codec = {
  readHeader,
  async decode(bytes) {
    const { default: jpeg } = await import('@jimp/js-jpeg');
    const options = { formatAsRGBA: false, maxMemoryUsageInMB: 4096 };
    return { ...jpeg().decode(bytes, options), channels: 3 };
  },
};

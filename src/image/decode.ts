import { asBuffer } from '../support/bytes.js';
import { EpdError, messageOf } from '../support/errors.js';
import { printable } from '../support/text.js';
import type { Header } from './formats/format.js';
import { identify } from './formats/identify.js';
import type { Raster, Size } from './raster.js';
import { decodeWithSharp, loadSharp, readHeaderWithSharp } from './sharp.js';

const MAX_MEGAPIXELS = 100;

export interface OpenImage {
  readonly header: Header;
  /** The pixels as stored, at their own size or at any other down to `wanted`. */
  readonly decode: (wanted: Size) => Promise<Raster>;
}

export async function openImage(file: Uint8Array, name: string): Promise<OpenImage> {
  const bytes = asBuffer(file);
  const format = identify(bytes);
  if (!format) throw new EpdError('bad-file', `${name} is not a picture in a known format.`);
  const guarded = async <T>(work: () => T | Promise<T>): Promise<T> => {
    try {
      return await work();
    } catch (error) {
      throw new EpdError(
        'bad-file',
        `Cannot read ${name} as ${format.name}: ${printable(messageOf(error))}.`,
      );
    }
  };
  const { codec, sharpAbovePixels = Infinity } = format;
  const header = await guarded(async () => {
    if (codec) return codec.readHeader(bytes);
    const sharp = await loadSharp();
    if (!sharp) throw new Error('it needs sharp');
    return readHeaderWithSharp(sharp, bytes);
  });
  const pixels = header.width * header.height;
  if (pixels > MAX_MEGAPIXELS * 1e6 || !(pixels > 0)) {
    throw new EpdError(
      'bad-file',
      `${name} is ${header.width}x${header.height}; the limit is ${MAX_MEGAPIXELS} megapixels.`,
    );
  }
  const decode = (wanted: Size): Promise<Raster> =>
    guarded(async () => {
      const sharp = pixels > sharpAbovePixels ? await loadSharp() : undefined;
      if (sharp) return decodeWithSharp(sharp, bytes, wanted.width < header.width ? wanted : header);
      if (!codec) throw new Error('it needs sharp');
      return codec.decode(bytes, header);
    });
  return { header, decode };
}

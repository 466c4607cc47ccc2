import type { Raster, Size } from '../raster.js';

/** What a file says of itself before any pixel is decoded. */
export interface Header extends Size {
  /** The EXIF orientation, 1 to 8. */
  readonly orientation: number;
}

/** A format that needs no native code. Its functions throw a plain `Error` that says what is wrong. */
export interface Codec {
  readonly readHeader: (bytes: Buffer) => Header;
  readonly decode: (bytes: Buffer, header: Header) => Raster | Promise<Raster>;
}

export function truncated(): Error {
  return new Error('the file ends too early');
}

/** The tags of TIFF 6.0 that bear on the pixels. */
export const Tag = {
  Width: 256,
  Height: 257,
  BitsPerSample: 258,
  Compression: 259,
  Photometric: 262,
  FillOrder: 266,
  StripOffsets: 273,
  Orientation: 274,
  SamplesPerPixel: 277,
  RowsPerStrip: 278,
  StripByteCounts: 279,
  PlanarConfiguration: 284,
  T4Options: 292,
  Predictor: 317,
  ColorMap: 320,
  TileWidth: 322,
  TileLength: 323,
  TileOffsets: 324,
  TileByteCounts: 325,
  ExtraSamples: 338,
  SampleFormat: 339,
  JpegTables: 347,
} as const;

/** Bytes in a value of the types BYTE, SHORT, LONG, UNDEFINED and LONG8. */
const INTEGER_BYTES: Readonly<Record<number, number>> = { 1: 1, 3: 2, 4: 4, 7: 1, 16: 8 };

/**
 * The whole numbers under a tag in the first directory of a TIFF or BigTIFF file, or of an EXIF block, which
 * is laid out alike. Throws a `RangeError` where the bytes run out.
 */
export function tagValues(bytes: Buffer, tag: number): number[] {
  const littleEndian = bytes[0] === 0x49;
  const read = (at: number, length: number): number => {
    if (length === 8) return Number(littleEndian ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at));
    return littleEndian ? bytes.readUIntLE(at, length) : bytes.readUIntBE(at, length);
  };
  const [word, countBytes] = read(2, 2) === 43 ? [8, 8] : [4, 2];
  const directory = read(word, word);
  for (let index = 0, entries = read(directory, countBytes); index < entries; index++) {
    const entry = directory + countBytes + index * (4 + 2 * word);
    const size = INTEGER_BYTES[read(entry + 2, 2)];
    if (read(entry, 2) !== tag || size === undefined) continue;
    const length = read(entry + 4, word) * size;
    const start = length <= word ? entry + 4 + word : read(entry + 4 + word, word);
    const values = [];
    for (let at = start; at < start + length; at += size) values.push(read(at, size));
    return values;
  }
  return [];
}

/** A damaged EXIF block does not spoil the picture: it is then shown as stored. */
export function exifOrientation(exif: Buffer): number {
  try {
    return tagValues(exif, Tag.Orientation)[0] ?? 1;
  } catch {
    return 1;
  }
}

import { inflateSync } from 'node:zlib';
import { onWhite, type Raster, type Size } from '../raster.js';
import { type Codec, type Header, truncated } from './format.js';
import { unfilter } from './png-filters.js';
import { exifOrientation } from './tiff-tags.js';

const INDEXED = 3;

/** Samples in a pixel, by colour type. */
const CHANNELS: Readonly<Record<number, 1 | 2 | 3 | 4>> = { 0: 1, 2: 3, [INDEXED]: 1, 4: 2, 6: 4 };

/** The passes of Adam7 interlacing, as [first column, column step, first row, row step]. */
// prettier-ignore
const ADAM7 = [[0, 8, 0, 8], [4, 8, 0, 8], [0, 4, 4, 8], [2, 4, 0, 4], [0, 2, 2, 4], [1, 2, 0, 2], [0, 1, 1, 2]] as const;
const ONE_PASS = [[0, 1, 0, 1]] as const;

interface Chunk {
  readonly type: string;
  readonly data: Buffer;
  readonly end: number;
}

/** The complete chunks, up to IEND. */
function chunksOf(bytes: Buffer): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = 8; at + 12 <= bytes.length && chunks.at(-1)?.type !== 'IEND';) {
    const end = at + 12 + bytes.readUInt32BE(at);
    if (end > bytes.length) break;
    chunks.push({
      type: bytes.toString('latin1', at + 4, at + 8),
      data: bytes.subarray(at + 8, end - 4),
      end,
    });
    at = end;
  }
  return chunks;
}

function readHeader(bytes: Buffer): Header {
  const size = { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
  if (bytes.toString('latin1', 12, 16) !== 'IHDR') throw new Error('it does not start with an IHDR chunk');
  const exif = chunksOf(bytes).find(({ type }) => type === 'eXIf');
  return { ...size, orientation: exif ? exifOrientation(exif.data) : 1 };
}

function inflatedLength({ width, height }: Size, pixelBits: number, interlaced: boolean): number {
  let length = 0;
  for (const [x, xStep, y, yStep] of interlaced ? ADAM7 : ONE_PASS) {
    const rowBytes = Math.ceil((Math.ceil((width - x) / xStep) * pixelBits) / 8);
    if (rowBytes > 0) length += (rowBytes + 1) * Math.ceil((height - y) / yStep);
  }
  return length;
}

/** jimp's codec would neither notice too few rows nor stop at too many. */
function inflateRows(chunks: readonly Chunk[], length: number): Buffer {
  const stream = Buffer.concat(chunks.filter(({ type }) => type === 'IDAT').map(({ data }) => data));
  const room = length + 65_536;
  const rows = inflateSync(stream, { chunkSize: room, maxOutputLength: room });
  if (rows.length < length) throw truncated();
  return rows;
}

async function decode(bytes: Buffer, { width, height }: Header): Promise<Raster> {
  const [depth = 0, colourType = 0, , , interlace] = bytes.subarray(24, 29);
  const channels = CHANNELS[colourType];
  if (!channels || ![1, 2, 4, 8, 16].includes(depth)) throw new Error('its header is damaged');
  const chunks = chunksOf(bytes);
  const rows = inflateRows(chunks, inflatedLength({ width, height }, depth * channels, interlace !== 0));

  // The rows of most photos and screenshots are all but a raster already; the codec takes twice as long.
  const isPlain = depth === 8 && interlace === 0 && colourType !== INDEXED && channels !== 2;
  if (isPlain && !chunks.some(({ type }) => type === 'tRNS')) {
    const data = unfilter(rows, width * channels, height, channels);
    return channels === 4 ? onWhite({ width, height, data }) : { width, height, channels, data };
  }
  const { default: png } = await import('@jimp/js-png');
  return onWhite(png().decode(bytes.subarray(0, chunks.at(-1)?.end)));
}

export const PNG: Codec = { readHeader, isWhole: (bytes) => chunksOf(bytes).at(-1)?.type === 'IEND', decode };

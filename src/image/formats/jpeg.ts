import { totalmem } from 'node:os';
import { messageOf } from '../../support/errors.js';
import { MEBIBYTE } from '../../support/input.js';
import type { Raster } from '../raster.js';
import { type Codec, type Header, NeedsSharp } from './format.js';
import { exifOrientation } from './tiff-tags.js';

/** ITU-T T.81, table B.1. */
const Marker = { Progressive: 0xc2, StartOfScan: 0xda, Exif: 0xe1, Adobe: 0xee } as const;
const END_OF_IMAGE = 'ffd9';

interface Segment {
  readonly marker: number;
  readonly data: Buffer;
}

/** The segments before the first scan, and where that starts. Stray bytes between segments are common. */
function outline(bytes: Buffer): { segments: Segment[]; scanStart: number } {
  const segments: Segment[] = [];
  let at = 2;
  while (at + 4 <= bytes.length && bytes.readUInt16BE(at) !== 0xff00 + Marker.StartOfScan) {
    const marker = bytes.readUInt8(at + 1);
    const isSegment = bytes[at] === 0xff && marker !== 0xff && marker !== 0;
    const end = isSegment ? at + 2 + bytes.readUInt16BE(at + 2) : at + 1;
    if (isSegment) segments.push({ marker, data: bytes.subarray(at + 4, end) });
    at = end;
  }
  return { segments, scanStart: at };
}

/** 0xC0 to 0xCF start a frame, but for three that do other things. */
function frameOf(segments: readonly Segment[]): Segment {
  const frame = segments.find(({ marker }) => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker));
  if (!frame) throw new Error('it is damaged or cut short before its frame header');
  return frame;
}

function labelled(segments: readonly Segment[], marker: number, label: string): Buffer | undefined {
  return segments.find(
    (each) => each.marker === marker && each.data.toString('latin1', 0, label.length) === label,
  )?.data;
}

function readHeader(bytes: Buffer): Header {
  const { segments } = outline(bytes);
  const { data } = frameOf(segments);
  const exif = labelled(segments, Marker.Exif, 'Exif\0');
  return {
    width: data.readUInt16BE(3),
    height: data.readUInt16BE(1),
    orientation: exif ? exifOrientation(exif.subarray(6)) : 1,
  };
}

async function decode(bytes: Buffer): Promise<Raster> {
  const { segments } = outline(bytes);
  const frame = frameOf(segments);
  const [precision, , , , , components] = frame.data;
  const adobe = labelled(segments, Marker.Adobe, 'Adobe');
  if (frame.marker > Marker.Progressive || precision !== 8)
    throw new NeedsSharp('an arithmetic, lossless or 12-bit JPEG');
  if (components === 4 && !adobe) throw new NeedsSharp('a CMYK JPEG without an Adobe marker');

  const { default: jpeg } = await import('@jimp/js-jpeg');
  // The codec takes every three-component file for YCbCr, even where Adobe's marker says RGB.
  const transform = adobe?.[11] === 0 ? { colorTransform: false } : {};
  // It counts about a third of the memory that it takes.
  const maxMemoryUsageInMB = Math.min(2048, totalmem() / MEBIBYTE / 3);
  try {
    const { width, height, data } = jpeg().decode(bytes, {
      ...transform,
      formatAsRGBA: false,
      maxMemoryUsageInMB,
    });
    return { width, height, channels: 3, data };
  } catch (error) {
    throw messageOf(error).includes('maxMemoryUsageInMB')
      ? new NeedsSharp("a JPEG this large for the machine's memory")
      : error;
  }
}

export const JPEG: Codec = {
  readHeader,
  isWhole: (bytes) => bytes.includes(END_OF_IMAGE, outline(bytes).scanStart, 'hex'),
  decode,
};

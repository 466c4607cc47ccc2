import type sharp from 'sharp';
import type { Header } from './formats/format.js';
import type { Raster, Size } from './raster.js';

export type Sharp = typeof sharp;

export const isSharpSwitchedOff = (): boolean => process.env.EPD_SHARP?.toLowerCase() === 'off';

/** Undefined when sharp is switched off, is not installed, or has no binary for this machine. */
export async function loadSharp(): Promise<Sharp | undefined> {
  if (isSharpSwitchedOff()) return undefined;
  try {
    return (await import('sharp')).default;
  } catch {
    return undefined;
  }
}

// sharp is given bytes and never a path. An SVG then has no base address, and librsvg loads nothing for it
// but data: URLs.

export async function readHeaderWithSharp(sharp: Sharp, bytes: Buffer): Promise<Header> {
  const { width, height, orientation = 1 } = await sharp(bytes, { limitInputPixels: false }).metadata();
  return { width, height, orientation };
}

/** Decodes straight to `size`, so that a large picture is never whole in memory. */
export async function decodeWithSharp(sharp: Sharp, bytes: Buffer, { width, height }: Size): Promise<Raster> {
  const data = await sharp(bytes, { failOn: 'error' })
    .flatten({ background: 'white' })
    .resize(width, height, { fit: 'fill', kernel: 'linear' })
    .toColourspace('srgb')
    .raw()
    .toBuffer();
  return { width, height, channels: 3, data };
}

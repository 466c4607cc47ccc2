import { GLYPH_HEIGHT, GLYPH_WIDTH, hasDot } from './font.js';
import type { Ink, Picture } from './picture.js';
import type { Box, Size } from './raster.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export function pictureOf({ width, height }: Size, inkAt: (x: number, y: number) => Ink): Picture {
  const pixels = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) pixels[y * width + x] = inkAt(x, y);
  }
  return { width, height, pixels };
}

/** Inks the pixels of `box` that `covers` accepts, counted from its corner. What is off the picture is lost. */
export function paint(
  { width, height, pixels }: Picture,
  box: Box,
  ink: Ink,
  covers: (x: number, y: number) => boolean = () => true,
): void {
  for (let y = Math.max(0, box.y); y < Math.min(height, box.y + box.height); y++) {
    for (let x = Math.max(0, box.x); x < Math.min(width, box.x + box.width); x++) {
      if (covers(x - box.x, y - box.y)) pixels[y * width + x] = ink;
    }
  }
}

export function boxAround(centre: Point, { width, height }: Size): Box {
  return { x: Math.round(centre.x - width / 2), y: Math.round(centre.y - height / 2), width, height };
}

export function paintDisc(picture: Picture, centre: Point, radius: number, ink: Ink): void {
  const inside = (x: number, y: number): boolean => Math.hypot(x + 0.5 - radius, y + 0.5 - radius) <= radius;
  paint(picture, boxAround(centre, { width: 2 * radius, height: 2 * radius }), ink, inside);
}

/** Writes one line around `centre`, each dot of the font `scale` pixels wide. */
export function paintText(picture: Picture, text: string, centre: Point, scale: number, ink: Ink): void {
  const pitch = GLYPH_WIDTH + 1;
  const box = boxAround(centre, { width: (text.length * pitch - 1) * scale, height: GLYPH_HEIGHT * scale });
  paint(picture, box, ink, (x, y) => {
    const column = Math.floor(x / scale);
    return hasDot(text.charAt(Math.floor(column / pitch)), column % pitch, Math.floor(y / scale));
  });
}

// Draws the PNG files in examples/. Run: node --import tsx scripts/draw-examples.ts
import { writeFileSync } from 'node:fs';
import { paint, paintDisc, paintText } from '../src/image/canvas.js';
import { Ink, type Picture, solidPicture } from '../src/image/picture.js';
import { encodePng } from '../src/image/png.js';

const peak = (x: number, summit: number, height: number, slope: number): number =>
  height + slope * Math.abs(x - summit);

/** A red sun behind mountains and their lake, for the 0.97" panel. */
function hello(): Picture {
  const picture = solidPicture({ width: 88, height: 184 }, Ink.White);
  const everywhere = { x: 0, y: 0, width: 88, height: 184 };
  const shore = 122;
  const sun = { x: 52, y: 77 };

  paintText(picture, 'HELLO', { x: 44, y: 17 }, 2, Ink.Black);
  paintText(picture, 'E-PAPER', { x: 44, y: 33 }, 1, Ink.Red);
  paintDisc(picture, sun, 27, Ink.Red);

  const far = (x: number): number => peak(x, 68, 90, 0.9);
  paint(picture, everywhere, Ink.White, (x, y) => y < shore && y >= far(x) - 1);
  paint(
    picture,
    everywhere,
    Ink.Black,
    (x, y) => y < shore && y >= far(x) && (y < far(x) + 1 || (x + y) % 2 === 0),
  );

  const near = (x: number): number => peak(x, 27, 74, 1.25);
  const snowLine = (x: number): number => 88 + Math.abs((x % 8) - 4);
  paint(picture, everywhere, Ink.White, (x, y) => y < shore && y >= near(x) - 2);
  paint(
    picture,
    everywhere,
    Ink.Black,
    (x, y) => y < shore && y >= near(x) && (y < near(x) + 2 || y > snowLine(x)),
  );

  const ripple = (y: number): number => 24 - (y - shore) * 0.55 + 4 * Math.sin(y * 1.3);
  paint(
    picture,
    everywhere,
    Ink.Red,
    (x, y) => y > shore && y < 156 && y % 4 < 2 && Math.abs(x - sun.x) < ripple(y - (y % 4)),
  );
  paint(picture, everywhere, Ink.Black, (x, y) => y > 156 + 2 * Math.sin(x / 5));
  paintText(picture, 'EPD', { x: 44, y: 172 }, 2, Ink.White);
  return picture;
}

writeFileSync('examples/hello.png', encodePng(hello()));

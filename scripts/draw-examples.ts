// Draws the PNG files in examples/. Run: node --import tsx scripts/draw-examples.ts
import { writeFileSync } from 'node:fs';
import png from '@jimp/js-png';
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

const BALLS = [
  { x: 192, y: 92, radius: 28, colour: [110, 110, 110] },
  { x: 120, y: 78, radius: 48, colour: [255, 20, 20] },
  { x: 48, y: 102, radius: 34, colour: [255, 255, 255] },
];

/** The colour at a point of three balls on a table, lit from the upper left. */
function sceneColour(x: number, y: number): number[] {
  const ball = BALLS.findLast((each) => Math.hypot(x - each.x, y - each.y) < each.radius);
  if (ball) {
    const [across, down] = [(x - ball.x) / ball.radius, (y - ball.y) / ball.radius];
    const lit = Math.max(0, -0.45 * across - 0.55 * down + 0.7 * Math.sqrt(1 - across ** 2 - down ** 2));
    return ball.colour.map((value) => Math.min(255, value * (0.15 + 0.85 * lit) + 230 * lit ** 40));
  }
  const shadows = BALLS.map(({ radius, ...centre }) =>
    Math.hypot((x - centre.x - radius / 3) / radius, (4 * (y - centre.y - radius)) / radius),
  );
  const grey = y < 96 ? 255 - y : 235 * Math.min(1, 0.3 + 0.5 * Math.min(...shadows));
  return [grey, grey, grey];
}

/** Smooth shades, to show what the dithers do. */
function spheres(): { width: number; height: number; data: Buffer } {
  const [width, height] = [240, 160];
  const pixels = Array.from({ length: width * height }, (_, at) => [
    ...sceneColour(at % width, Math.floor(at / width)),
    255,
  ]);
  return { width, height, data: Buffer.from(pixels.flat()) };
}

writeFileSync('examples/hello.png', encodePng(hello()));
writeFileSync('examples/spheres.png', png().encode(spheres(), { colorType: 2 }));

import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as assert from 'uvu/assert';
import { decodeWithSharp, loadSharp } from '../../src/image/sharp.js';
import { scratchFolder } from '../helpers/cli.js';
import {
  assertRefused,
  bitmap,
  fixture,
  greyPng,
  pngOf,
  prepared,
  shareOf,
  SHARP_INSTALLED,
} from '../helpers/images.js';
import { suiteNeeding } from '../helpers/shared.js';

const svg = (body, size = 'viewBox="0 0 2 1"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xi="http://www.w3.org/2001/XInclude" ${size}>${body}</svg>`;
const RED_HALF = svg('<rect width="1" height="1" fill="red"/>');
const BLACK_PNG = pngOf(bitmap(2, 1, () => 0));

suiteNeeding(
  'pictures through sharp',
  'sharp',
  SHARP_INSTALLED && process.env.EPD_SHARP !== 'off',
  (test) => {
    test("an SVG is rendered at the panel's size, on white", async () => {
      const wedge = await prepared(Buffer.from(svg('<path d="M0 0H1L0 1z"/>')), 200, 100);
      assert.equal([wedge[10].slice(0, 88), wedge[10].slice(92)], ['#'.repeat(88), '.'.repeat(108)]);
      assert.equal(await prepared(Buffer.from(RED_HALF), 6, 6, { fit: 'stretch' }), Array(6).fill('rrr...'));
    });

    test('an SVG is read in any encoding, after any preamble', async () => {
      const files = [
        Buffer.from(`\uFEFF<?xml version="1.0" encoding="UTF-16"?>\r\n${RED_HALF}`, 'utf16le'),
        Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?><!-- caf\xe9 -->${RED_HALF}`, 'latin1'),
        Buffer.from(`\n<!-- by <someone> ${'x'.repeat(3000)} -->\n<!DOCTYPE svg>${RED_HALF}`),
      ];
      for (const bytes of files) assert.equal(await prepared(bytes, 4, 2), ['rr..', 'rr..']);
    });

    test('an SVG gets embedded pictures, but no file and no URL', async () => {
      const folder = scratchFolder();
      const [png, drawing, sheet] = ['black.png', 'black.svg', 'black.css'].map((name) => join(folder, name));
      writeFileSync(png, BLACK_PNG);
      writeFileSync(drawing, svg('<rect id="a" width="2" height="1"/>'));
      writeFileSync(sheet, 'rect { fill: black }');
      let requests = 0;
      const server = createServer((_, response) => (requests++, response.end(BLACK_PNG)));
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));

      const image = (href) => `<image width="2" height="1" href="${href}"/>`;
      const blackOf = async (body) => shareOf(await prepared(Buffer.from(svg(body)), 2, 1), '#');
      try {
        assert.is(await blackOf(image(`data:image/png;base64,${BLACK_PNG.toString('base64')}`)), 1);
        for (const body of [
          image(png),
          image(pathToFileURL(png)),
          image(`http://127.0.0.1:${server.address().port}/black.png`),
          `<use href="${pathToFileURL(drawing)}#a"/>`,
          `<xi:include href="${pathToFileURL(drawing)}"><xi:fallback/></xi:include>`,
          `<style>@import url("${pathToFileURL(sheet)}");</style><rect width="2" height="1" fill="white"/>`,
        ]) {
          assert.is(await blackOf(body), 0, body);
        }
        assert.is(requests, 0);
      } finally {
        server.close();
      }
    });

    test('a cut or vast SVG is refused', async () => {
      await assertRefused(Buffer.from(RED_HALF.slice(0, -12)), /as SVG/);
      await assertRefused(Buffer.from(svg('', 'width="20000" height="20000"')), /100 megapixels/);
    });

    test('sharp keeps pure inks pure in CMYK, 16 bits and transparency', async () => {
      for (const name of ['cmyk.jpg', 'ycck.jpg', 'cmyk.tif', 'rgba-16-bit.png', 'rgb-colour-key.png']) {
        const { data, channels } = await decodeWithSharp(await loadSharp(), fixture(name), {
          width: 21,
          height: 13,
        });
        const samples = [0, 8, 16].flatMap((x) => [...data.subarray(x * channels).subarray(0, 3)]);
        const expected = [0, 0, 0, 255, 0, 0, 255, 255, 255];
        assert.ok(
          samples.every((value, at) => Math.abs(value - expected[at]) <= 2),
          `${name}: ${samples}`,
        );
      }
    });

    test('a thin line survives shrinking on load', async () => {
      const rows = Buffer.alloc(3201 * 3200, 255);
      for (let y = 0; y < 3200; y++) rows[y * 3201] = rows[y * 3201 + 1605] = 0;
      const picture = await prepared(greyPng(3200, 3200, rows), 400, 400);
      assert.ok(picture.filter((row) => row.includes('#')).length >= 400 / 8);
    });
  },
);

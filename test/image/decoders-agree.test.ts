import { readFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { assertRefused, bitmap, jpegOf, prepared, suiteWithAndWithoutSharp } from '../helpers/images.js';

/** Large enough for sharp: a black box on whole JPEG blocks, so that its edges are exact. */
const boxed = () => jpegOf(bitmap(352, 736, (x, y) => (x >= 32 && x < 288 && y >= 32 && y < 480 ? 0 : 255)));

suiteWithAndWithoutSharp('either decoder', (test) => {
  test('an exact shrink keeps an edge clean', async () => {
    const rows = await prepared(boxed(), 88, 184);
    assert.equal([...new Set(rows)], ['.'.repeat(88), '.'.repeat(8) + '#'.repeat(64) + '.'.repeat(16)]);
  });

  test('a JPEG whose data ends early is refused, though it has its end marker', async () => {
    const whole = boxed();
    await assertRefused(
      Buffer.concat([whole.subarray(0, whole.length >> 1), Buffer.of(0xff, 0xd9)]),
      /as JPEG/,
    );
  });

  test('a TIFF whose samples would be misread is refused', async () => {
    const file = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
    await assertRefused(file('odd-ycbcr.tif'), /YCbCr/);
    await assertRefused(file('odd-32-bit.tif'), /over 16 bits/);
  });
});

import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { desk, scratchFolder } from '../helpers/cli.js';

const test = suite('start-up');
const COMMAND = 'read-otp --panel gdeq0213b74 --virtual';

function warmed() {
  const cache = scratchFolder();
  const at = desk({ XDG_CACHE_HOME: cache });
  const expected = at.run(COMMAND).stdout;
  const path = join(cache, 'epd', readdirSync(join(cache, 'epd'))[0]);
  /** Runs again, and tells whether the cache was written anew. */
  function replaced() {
    const before = statSync(path).ino;
    const { status, stdout } = at.run(COMMAND);
    assert.equal([status, stdout], [0, expected]);
    return statSync(path).ino !== before;
  }
  return { at, path, expected, replaced };
}

test('the code cache is used when it is sound, and replaced when it is damaged or open to others', () => {
  const { path, replaced } = warmed();
  assert.not(replaced());
  for (const damage of [
    (bytes) => bytes.fill(0xff, 2000, 9000),
    (bytes) => bytes.subarray(0, 999),
    () => '',
  ]) {
    writeFileSync(path, damage(readFileSync(path)));
    assert.ok(replaced());
  }
  chmodSync(path, 0o666);
  assert.ok(replaced());
});

test('with nowhere to keep a cache, and through the whole of oclif, the result is the same', () => {
  const { at, expected } = warmed();
  for (const env of [{ XDG_CACHE_HOME: '/dev/null/cache' }, { EPD_DEBUG: '1' }]) {
    const { stdout, stderr } = at.run(COMMAND, { env });
    assert.equal([stdout, stderr], [expected, '']);
  }
});

test.run();

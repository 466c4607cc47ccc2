import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { userInfo } from 'node:os';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { acquireBus, busKey } from '../../src/bus/lock.js';
import { ROOT } from '../helpers/shared.js';

const acquire = (key, options = {}) =>
  acquireBus(key, { holder: 'epd test', waitMs: 0, onWaiting() {}, ...options });
const refusal = (key, options) =>
  acquire(key, options).then(
    () => assert.unreachable('got the lock'),
    (error) => error,
  );

async function whileHeldByAnother(check) {
  const key = randomUUID();
  const script = `
    import { acquireBus } from './src/bus/lock.ts';
    await acquireBus('${key}', { holder: 'epd draw', waitMs: 0 });
    console.log('held');
    process.stdin.resume();`;
  const child = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script], {
    cwd: ROOT,
  });
  try {
    await once(child.stdout, 'data');
    await check(key, child);
  } finally {
    child.kill('SIGKILL');
  }
}

test('a second process is told who has the bus, and a killed one leaves no lock', () =>
  whileHeldByAnother(async (key, child) => {
    const error = await refusal(key, { waitMs: 100 });
    assert.is(error.code, 'bus-in-use');
    assert.match(error.message, `epd draw (pid ${child.pid}, user ${userInfo().username})`);
    child.kill('SIGKILL');
    await once(child, 'exit');
    (await acquire(key)).release();
  }));

test('a suspended holder keeps the bus and does not hang the caller', () =>
  whileHeldByAnother(async (key, child) => {
    child.kill('SIGSTOP');
    assert.match((await refusal(key)).message, 'may be suspended');
  }));

test('waiters are told once, and take the bus one at a time', async () => {
  const key = randomUUID();
  const first = await acquire(key, { holder: 'epd \x1b[2J' });
  const told = [];
  let holders = 0;
  const onWaiting = (holder) => told.push(holder) === 3 && first.release();
  const turn = async () => {
    const lock = await acquire(key, { waitMs: 30_000, onWaiting });
    assert.is(++holders, 1);
    await new Promise((resolve) => setTimeout(resolve, 60));
    holders--;
    lock.release();
  };
  await Promise.all([turn(), turn(), turn()]);
  assert.is(told.length, 3);
  assert.match(told[0], 'epd \\x1b[2J');
});

test('keys that differ only far from their start are different buses', async () => {
  const stem = randomUUID().repeat(10);
  const locks = [await acquire(`${stem}a`), await acquire(`${stem}b`)];
  assert.is((await refusal(`${stem}b`)).code, 'bus-in-use');
  for (const lock of locks) lock.release();
});

test('the selects of one SPI bus share a key, and another bus has its own', () => {
  assert.is(busKey({ spiDevice: '/dev/spidev0.1' }), busKey({}));
  assert.is.not(busKey({ spiDevice: '/dev/spidev1.0' }), busKey({}));
});

test.run();

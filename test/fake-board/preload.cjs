// Loaded before anything else in a process meant for the fake board.
// eslint-disable-next-line @typescript-eslint/no-require-imports -- Node 20 preloads only CommonJS
const { existsSync, readFileSync } = require('node:fs');

const folder = process.env.FAKE_BOARD;
const SERIAL_NUMBER = '/proc/device-tree/serial-number';

// Without the shim, the next thing the process opened would be this computer's own /dev/mem or GPIO.
if (!folder || !existsSync(SERIAL_NUMBER) || readFileSync(SERIAL_NUMBER, 'utf8') !== folder) {
  console.error('The fake board is not in place, so nothing was run.');
  process.exit(70);
}

// When connector.ts skips the panel's clock ahead, this one follows, so a refresh is seen to take its usual time.
const realNow = performance.now.bind(performance);
const readSkippedMs = () => readFileSync(`${folder}/skipped-ms`).readDoubleLE();
const skippedBefore = readSkippedMs();
let skippedMs = 0;
let checkedAt = 0;
performance.now = () => {
  if (realNow() - checkedAt > 0.5) [skippedMs, checkedAt] = [readSkippedMs() - skippedBefore, realNow()];
  return realNow() + skippedMs;
};

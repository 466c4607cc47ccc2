// Loaded before anything else in a process meant for the fake board. If the shim is not in place, the next
// thing the process would open is this computer's own /dev/mem or GPIO, so it ends here.
// eslint-disable-next-line @typescript-eslint/no-require-imports -- Node 20 preloads only CommonJS
const { readFileSync } = require('node:fs');

function serialNumber() {
  try {
    return readFileSync('/proc/device-tree/serial-number', 'utf8');
  } catch {
    return undefined;
  }
}

if (!process.env.FAKE_BOARD || serialNumber() !== process.env.FAKE_BOARD) {
  console.error('The fake board is not in place, so nothing was run.');
  process.exit(70);
}

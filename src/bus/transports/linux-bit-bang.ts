import { MOSI, SCLK, wiredSignals } from '../boards.js';
import type { GpioSurvey } from '../host/survey.js';
import type { Wiring } from '../transport.js';
import { bitBangedRead, BitBanger } from './bit-bang.js';
import { Claims } from './claims.js';
import { GpioSelects, type Plan, type Port, selectPins } from './port.js';

/** Every edge is a system call, so this is already several milliseconds. */
const CHUNK_BYTES = 128;

function bitBangPort(claims: Claims, gpio: GpioSurvey, wiring: Wiring): Port {
  const pin = claims.lines(gpio.path, [...wiredSignals(wiring.pins).map((wired) => wired.pin), MOSI, SCLK]);
  const selects = new GpioSelects(selectPins(wiring.pins, wiring.chipCount).map(pin));
  const serial = { sda: pin(MOSI), scl: pin(SCLK) };
  const banger = new BitBanger(serial, wiring.spiHz);
  return {
    chunkBytes: CHUNK_BYTES,
    pin,
    start() {
      selects.start();
      banger.take();
    },
    select: (chips) => selects.select(chips),
    deselect: () => selects.deselect(),
    send(bytes) {
      for (const byte of bytes) banger.send(byte, 8);
    },
    beginRead: (_chip, pull) => bitBangedRead(serial, wiring, pull, () => banger.take()),
    close: () => claims.close(),
  };
}

/** Only while SPI is off: gpiochip would take GPIO 10 and 11 from a running controller and never give them back. */
export function planBitBang(gpio: GpioSurvey, wiring: Wiring): Plan {
  return {
    name: 'linux',
    writes: `bit-banged through ${gpio.path}`,
    reads: 'bit-banged on SDA',
    claim: () => Claims.forPort((claims) => bitBangPort(claims, gpio, wiring)),
  };
}

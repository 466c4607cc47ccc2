import { command, read, waitUntilIdle, commandTo, type Step } from '../../bus/step.js';
import { CONTROLLER_LIMITS } from '../../panels/controllers.js';
import type { SsdControllerId } from '../../panels/panel.js';
import { sameBytes } from '../../support/bytes.js';
import { BURN_DEADLINE_MS, HARDWARE_RESET, testPattern } from '../common.js';
import { query, type BurnPlan, type Query } from '../driver.js';
import { SSD_CHIPS } from './chips.js';
import { Op, Stage } from './opcodes.js';
import { readPlane, rewind, setWindow, writePlane, type RamWindow } from './ram.js';
import { loadFromOtp, runStages, softwareReset } from './setup.js';

const CLOCK_OFF = runStages(Stage.ClockOff, 'clock stop');

function wholeRam(controller: SsdControllerId): RamWindow {
  const { sources, gates } = CONTROLLER_LIMITS[controller];
  return { firstByte: 0, bytes: sources / 8, firstRow: 0, rows: gates };
}

/** The opening of the IL3897 datasheet's section 9.3: `bytes` in RAM from its first address, and the clock on. */
function stage(controller: SsdControllerId, bytes: Uint8Array): Step[] {
  const chip = SSD_CHIPS[controller];
  const window = wholeRam(controller);
  return [
    ...HARDWARE_RESET,
    ...softwareReset(chip),
    ...runStages(Stage.ClockOn, 'clock start'),
    ...setWindow(chip, window),
    ...writePlane(chip, window, Op.WriteBlackWhiteRam, bytes),
    ...rewind(chip, window),
  ];
}

/**
 * The waveform area of the OTP, by way of plane 0x24. No datasheet says that 0x31 puts it there, so the plane is
 * filled with a marker first. Undefined if the marker survives.
 */
export function dumpOtp(controller: SsdControllerId, length: number): Query<Uint8Array | undefined> {
  const marker = testPattern(length);
  const plane = readPlane(SSD_CHIPS[controller], wholeRam(controller), length);
  return {
    steps: [
      ...stage(controller, marker),
      command(Op.LoadWaveformOtp),
      waitUntilIdle('OTP load'),
      ...plane.steps,
      ...CLOCK_OFF,
    ],
    decode: (replies) => {
      const bytes = plane.decode(replies);
      return sameBytes(bytes, marker) ? undefined : bytes;
    },
  };
}

/** The table that the OTP gives for a temperature. It stays all zeros if there is none. */
export function factoryTable(
  controller: SsdControllerId,
  length: number,
  celsius: number,
  displayMode: 1 | 2,
): Query<Uint8Array> {
  const steps = [
    commandTo(0, Op.WriteLut, new Uint8Array(length)),
    ...loadFromOtp(SSD_CHIPS[controller], celsius, displayMode === 2 ? Stage.DisplayMode2 : 0),
    read(Op.ReadLut, length),
  ];
  return query(steps, (table) => table);
}

/** IL3897 datasheet, section 9.3, which has VPP on from before the reset. */
export function planIl3897Burn(image: Uint8Array): BurnPlan {
  return {
    beforeVpp: [],
    burn: [
      ...stage('il3897', image),
      command(Op.ProgramWaveformOtp),
      waitUntilIdle('burn', BURN_DEADLINE_MS),
      ...CLOCK_OFF,
    ],
    vpp: '7.5 V (7.25 to 7.75 V)',
  };
}

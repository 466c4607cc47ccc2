import type { Chip } from '../../bus/step.js';
import { ROOM_CELSIUS } from '../../controllers/driver.js';
import { factoryTable } from '../../controllers/ssd/otp.js';
import { waveformFromBytes } from '../../lut/flat.js';
import { ssdLayoutOf, tableLength } from '../../lut/layouts.js';
import type { Waveform } from '../../lut/waveform.js';
import { ucWaveform } from '../../otp/decode.js';
import { isFilledWith } from '../../otp/range.js';
import { SSD_OTP_MAPS, ssdRangeAt, ssdRanges } from '../../otp/ssd-map.js';
import { activeBank, ucRangeAt } from '../../otp/uc-map.js';
import { hasRed, type SsdPanel } from '../../panels/panel.js';
import { fromHex, sameBytes } from '../../support/bytes.js';
import { givesTableBack } from '../measure.js';
import type { Session } from '../session/session.js';
import { dump, dumpIfPossible } from './dump.js';

/** The waveforms that a chip would take from its OTP. */
export interface FactoryWaveforms {
  /** Solomon chips keep a second list, for partial refreshes. */
  readonly displayModes: readonly (1 | 2)[];
  at(celsius: number, displayMode: 1 | 2): Promise<Waveform | undefined>;
  /** What is unconfirmed about the waveforms given so far. */
  readonly doubts: ReadonlySet<string>;
}

async function ucWaveforms(session: Session, chip: Chip): Promise<FactoryWaveforms> {
  const { bytes, doubt } = await dump(session, chip);
  const bank = activeBank(bytes);
  const at = (celsius: number): Promise<Waveform | undefined> => {
    const range = bank && ucRangeAt(bank, Math.round(celsius));
    return Promise.resolve(range && !range.blank ? ucWaveform(bank, range, session.claim.panel) : undefined);
  };
  return { displayModes: [1], at, doubts: new Set(doubt === null ? [] : [doubt]) };
}

/** Two undocumented ways in: 0x33 gives the loaded table alone, and a dump has the voltages too. */
async function ssdWaveforms(session: Session, panel: SsdPanel): Promise<FactoryWaveforms> {
  const { controller } = panel;
  const length = ssdLayoutOf(controller)?.tableBytes ?? 0;
  const whole = await dumpIfPossible(session, 0);
  const ranges = whole ? ssdRanges(whole.bytes, SSD_OTP_MAPS[controller]) : [];
  const { displayMode: modeHex } = await session.ask(session.driver.identity(0));
  const modeBits = fromHex(modeHex ?? '') ?? new Uint8Array();
  const doubts = new Set<string>();
  const readable = await givesTableBack(session, length);

  const at = async (celsius: number, displayMode: 1 | 2): Promise<Waveform | undefined> => {
    const loaded =
      readable && (await session.askIfPossible(factoryTable(controller, length, celsius, displayMode)));
    const table = loaded && !isFilledWith(loaded, 0) ? loaded : undefined;
    const range = ssdRangeAt(ranges, celsius, displayMode, modeBits);
    const set = range && !range.blank ? range.bytes : undefined;
    const agree = table && set && sameBytes(table, set.subarray(0, length));
    if (table && !agree)
      doubts.add(
        'The table came from 0x33, which no datasheet of this chip lists, and without its voltages.',
      );
    if (set && !table) doubts.add(`The chip did not give the table back on 0x33. ${whole?.doubt ?? ''}`);
    const bytes = agree ? set : (table ?? set);
    return bytes && waveformFromBytes(controller, bytes, { red: hasRed(panel) });
  };
  return { displayModes: modeHex === null ? [1] : [1, 2], at, doubts };
}

/** The chips must be awake. Their registers and RAM are disturbed. */
export function factoryWaveforms(session: Session, chip: Chip): Promise<FactoryWaveforms> {
  const { panel } = session.claim;
  return panel.controller === 'uc8179' ? ucWaveforms(session, chip) : ssdWaveforms(session, panel);
}

/** Whether there is a waveform for room temperature. Undefined if the chip does not let that be known. */
export async function otpHasWaveform(session: Session): Promise<boolean | undefined> {
  const { controller } = session.claim.panel;
  if (controller === 'uc8179')
    return (await (await ucWaveforms(session, 0)).at(ROOM_CELSIUS, 1)) !== undefined;
  const length = tableLength(controller);
  if (length === undefined) return undefined;
  await session.run(session.driver.configure);
  if (!(await givesTableBack(session, length))) return undefined;
  const table = await session.askIfPossible(factoryTable(controller, length, ROOM_CELSIUS, 1));
  return table && !isFilledWith(table, 0);
}

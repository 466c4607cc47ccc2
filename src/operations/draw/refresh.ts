import {
  ROOM_CELSIUS,
  type RefreshPlan,
  type RefreshRequest,
  type Temperature,
} from '../../controllers/driver.js';
import { EpdError } from '../../support/errors.js';
import { seconds } from '../../support/text.js';
import { LOW_SUPPLY_VOLTS, MOST_NOISE, percentOf } from '../measure.js';
import type { Claim } from '../session/connection.js';
import { chipsAnswer } from '../session/roll-call.js';
import type { Session } from '../session/session.js';
import { inOperatingRange, outOfRangeMessage } from '../temperature.js';

export interface RefreshOrder extends Omit<RefreshRequest, 'temperature'> {
  /** How long an uploaded table drives the glass, if that is known. */
  readonly drivenMs?: number | undefined;
  /** The user's choice, if any. */
  readonly temperature: Temperature | undefined;
  /** Whether the chips are asked, where they can be, if they are fit to refresh. */
  readonly verify: boolean;
}

/** Switching the high voltage on and off takes up to 330 ms, with no waveform at all. */
const EMPTY_REFRESH_MS = 500;
/** No waveform is five times quicker than its datasheet says, even on a hot day. */
const QUICKEST_SHARE = 0.2;

const BYPASS = 'To refresh regardless, add --no-verify.';

async function chooseTemperature(
  session: Session,
  order: RefreshOrder,
  answering: boolean,
): Promise<Temperature> {
  const { driver, claim } = session;
  const temperature = order.temperature ?? driver.defaultTemperature;
  const slot = order.mode === 'full' ? undefined : claim.panel.modes[order.mode]?.slotCelsius;
  const matters = !order.waveform && slot === undefined;
  if (typeof temperature === 'number' || !driver.sharesTemperature || !matters) return temperature;
  if (!answering) {
    claim.reporter.warn(
      `The temperature cannot be read, so both chips are told ${ROOM_CELSIUS} °C. --temperature sets it.`,
    );
    return ROOM_CELSIUS;
  }
  const celsius = await session.ask(driver.celsius(temperature));
  if (!inOperatingRange(claim.panel, celsius)) claim.reporter.warn(outOfRangeMessage(claim.panel, celsius));
  return celsius;
}

async function verifyRam(session: Session, { ramErrors, load }: RefreshPlan): Promise<void> {
  const share = ramErrors && (await session.askIfPossible(ramErrors));
  if (!share) return;
  // A picture is too regular to tell noise from RAM that is read wrongly. A test pattern can.
  const { ramTest } = session.driver;
  if (((ramTest && (await session.askIfPossible(ramTest))) ?? 1) > MOST_NOISE) {
    session.claim.reporter.warn(
      "This chip's RAM does not read back as its datasheet says, so the picture goes unverified.",
    );
    await session.run(load);
    return;
  }
  throw new EpdError(
    'check-failed',
    `${percentOf(share)} of the bits read back from RAM differ from those sent, so the refresh was not started.`,
    `a lower --spi-hz, or shorter wires. ${BYPASS}`,
  );
}

async function verifyPower(session: Session, plan: RefreshPlan): Promise<void> {
  const { driver } = session;
  const unfit = (finding: string, advice: string): EpdError =>
    new EpdError(
      'check-failed',
      `The chip reports ${finding}, so the refresh was not started.`,
      `${advice} ${BYPASS}`,
    );
  await session.run(plan.beforePowerTests);
  session.requireWorkingBusy();
  if (!(await session.ask(driver.supplyAbove(LOW_SUPPLY_VOLTS)))) {
    throw unfit(
      `a supply under ${LOW_SUPPLY_VOLTS} V`,
      'check the 3.3 V wire and the PWR pin, then run `epd doctor`.',
    );
  }
  if (!(await session.ask(driver.highVoltageReady))) {
    throw unfit('no high voltage', "check the board's RESE switch and the ribbon, then run `epd doctor`.");
  }
}

/** The refresh goes ahead, since glass that was made without the wire reads as broken too. */
async function warnOfBrokenGlass(session: Session): Promise<void> {
  const { glassWhole } = session.driver;
  if (!glassWhole || !session.claim.panel.evidence.datasheet || (await session.ask(glassWhole))) return;
  session.claim.reporter.warn('The chip reports broken glass, so part of the picture may be missing.');
}

/** The least time in which the picture can have been drawn. */
function leastMs({ panel }: Claim, { drivenMs, expectedMs, waveform, temperature }: RefreshOrder): number {
  if (waveform) return (drivenMs ?? 0) * QUICKEST_SHARE;
  const mayBeSpareSlot = typeof temperature === 'number' && !inOperatingRange(panel, temperature);
  return Math.min(expectedMs * QUICKEST_SHARE, mayBeSpareSlot ? EMPTY_REFRESH_MS : Infinity);
}

function endedTooSoon(tookMs: number, { expectedMs, waveform, mode }: RefreshOrder): EpdError {
  const evidence = `The refresh ended after ${seconds(tookMs)} where ${seconds(expectedMs)} is usual`;
  if (waveform || tookMs >= EMPTY_REFRESH_MS) {
    return new EpdError(
      'no-answer',
      `${evidence}. The chip may have reset because its supply gave way.`,
      '`epd doctor`. If the picture is right, correct `refreshMs` in a panel file.',
    );
  }
  return new EpdError(
    'no-answer',
    `${evidence}, so nothing was drawn: the OTP seems to be empty, or to have no ${mode} waveform for this temperature.`,
    'give a waveform with --lut FILE|NAME (`epd lut list` shows the bundled ones), or check --temperature.',
  );
}

/**
 * One refresh, from any state to deep sleep. Returns how long BUSY showed it running.
 * @param onShown called if the glass got the picture, even if the run fails afterwards.
 */
export async function refresh(session: Session, order: RefreshOrder, onShown: () => void): Promise<number> {
  const { driver, runner, claim } = session;
  if (order.expectedMs >= claim.timeoutMs) {
    claim.reporter.warn(
      `This refresh takes about ${seconds(order.expectedMs)}, and the timeout will cut it short after ${seconds(claim.timeoutMs)}. --timeout raises it.`,
    );
  }
  await session.wake();
  const verifying = order.verify && (await chipsAnswer(session));
  const answering =
    verifying || (!order.verify && driver.sharesTemperature && !!(await session.statusIfAnswering(0)));
  const plan = driver.planRefresh({
    ...order,
    temperature: await chooseTemperature(session, order, answering),
  });

  await session.run(plan.load);
  if (verifying) {
    await verifyRam(session, plan);
    await verifyPower(session, plan);
    await warnOfBrokenGlass(session);
  }

  claim.memory.beginRefresh(2 * order.expectedMs);
  await session.run(plan.refresh);
  const tookMs = Math.round(runner.lastWaitMs);
  if (tookMs < leastMs(claim, order)) throw endedTooSoon(tookMs, order);
  try {
    await session.run(plan.powerOff);
    await session.sleep();
  } finally {
    // Last, since a slow disk must not keep the high voltage on.
    onShown();
  }
  return tookMs;
}

import type { Query } from '../controllers/driver.js';
import type { Session } from './session/session.js';

/** The chips' own default for "low", and the least that the GDEM1085T41 is specified for. */
export const LOW_SUPPLY_VOLTS = 2.3;

/** Reading RAM wrongly garbles about half of the bits. Noise on the line garbles a far smaller share. */
export const MOST_NOISE = 0.25;

export const percentOf = (share: number): string => `${Number((share * 100).toPrecision(2))} %`;

/** The chips only compare their supply with a few levels, so it is known as a range. Null is an open end. */
export interface SupplyRange {
  readonly aboveVolts: number | null;
  readonly belowVolts: number | null;
}

export interface Power {
  readonly supply: SupplyRange;
  readonly supplyLow: boolean;
  readonly highVoltageReady: boolean;
}

export function describeSupply({ aboveVolts, belowVolts }: SupplyRange): string {
  if (aboveVolts === null) return `below ${belowVolts ?? 0} V`;
  return belowVolts === null ? `above ${aboveVolts} V` : `between ${aboveVolts} and ${belowVolts} V`;
}

/** The high voltage must be on. */
export async function measurePower(session: Session): Promise<Power> {
  session.requireWorkingBusy();
  let aboveVolts = null;
  let belowVolts = null;
  for (const volts of session.driver.supplyLevelsVolts) {
    if (!(await session.ask(session.driver.supplyAbove(volts)))) {
      belowVolts = volts;
      break;
    }
    aboveVolts = volts;
  }
  return {
    supply: { aboveVolts, belowVolts },
    supplyLow: (aboveVolts ?? 0) < LOW_SUPPLY_VOLTS,
    highVoltageReady: await session.ask(session.driver.highVoltageReady),
  };
}

/** Whether a test pattern comes back, but for noise. False if there is no such test, or no answer. */
export async function patternComesBack(session: Session, test: Query<number> | undefined): Promise<boolean> {
  const share = test && (await session.askIfPossible(test));
  return share !== undefined && share <= MOST_NOISE;
}

/** Whether 0x33, which no datasheet of these chips lists, gives the table back. The table is lost. */
export function givesTableBack(session: Session, length: number): Promise<boolean> {
  return patternComesBack(session, session.driver.tableTest?.(length));
}

import type { Chip } from '../bus/step.js';
import type { Identity } from '../controllers/driver.js';
import { chipsToRead } from './session/roll-call.js';
import type { Session } from './session/session.js';

export interface ChipIdentity extends Identity {
  readonly chip: Chip;
}

/** Of the chip named, or of every chip, the master first. The chips must be awake. */
export async function identify(session: Session, chip?: Chip): Promise<[ChipIdentity, ...ChipIdentity[]]> {
  const identityOf = async (each: Chip): Promise<ChipIdentity> => {
    await session.status(each);
    return { chip: each, ...(await session.ask(session.driver.identity(each))) };
  };
  const [first, second] = chipsToRead(session, chip);
  return [await identityOf(first), ...(second === undefined ? [] : [await identityOf(second)])];
}

import type { Chip } from '../bus/step.js';
import type { Identity } from '../controllers/driver.js';
import type { Connection } from './session/connection.js';
import { chipsToRead } from './session/roll-call.js';
import { withSession, type Session } from './session/session.js';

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

export function readIdentity(
  connection: Connection,
  chip: Chip | undefined,
): Promise<[ChipIdentity, ...ChipIdentity[]]> {
  return withSession(connection, { needsRead: true }, async (session) => {
    await session.wakeIfAsleep();
    const identities = await identify(session, chip);
    await session.restore();
    return identities;
  });
}

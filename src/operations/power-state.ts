import type { TransportName } from '../bus/transport.js';
import { identify, type ChipIdentity } from './read-identity.js';
import type { Connection } from './session/connection.js';
import { chipsAnswer } from './session/roll-call.js';
import { withSession } from './session/session.js';

export interface Initialised {
  readonly transport: TransportName;
  /** Whether the chips answered on SDA. BUSY was at rest, or `initialise` throws. */
  readonly answered: boolean;
  readonly chips: readonly ChipIdentity[];
}

/** Resets and configures the chips, and leaves them awake with high voltage off. */
export function initialise(connection: Connection): Promise<Initialised> {
  return withSession(connection, { needsRead: false }, async (session) => {
    const { transport, driver } = session;
    await session.wake();
    const answered = await chipsAnswer(session);
    const chips = answered ? await identify(session) : [];
    if (!answered) {
      const why = transport.readObstacle?.message ?? 'Nothing answers on SDA.';
      connection.reporter.warn(`${why} Drawing works without it; \`epd doctor\` says more.`);
    }
    await session.run(driver.configure);
    session.stayAwake();
    return { transport: transport.name, answered, chips };
  });
}

/** From any state. A sleeping chip hears nothing but a reset. */
export function putToSleep(connection: Connection): Promise<TransportName> {
  return withSession({ ...connection, evenWithNewerState: true }, { needsRead: false }, async (session) => {
    const { driver, runner } = session;
    // Another program's refresh may be running. On a Solomon chip that cannot be told from sleep.
    if (driver.family === 'uc') await runner.busy.settle('earlier refresh', connection.timeoutMs);
    await session.wake();
    // For a chip that the reset did not reach, and to discharge the rails.
    await session.run(driver.powerOff);
    await session.sleep();
    return session.transport.name;
  });
}

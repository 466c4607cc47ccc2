import { join } from 'node:path';
import { acquireBus, busKey } from '../../bus/lock.js';
import type { TransportName, Wiring } from '../../bus/transport.js';
import type { Panel } from '../../panels/panel.js';
import type { Reporter } from '../../support/reporter.js';
import { Memory } from './memory.js';

/** Everything that the settings say about reaching a panel. */
export interface Connection {
  readonly panel: Panel;
  readonly transport: TransportName | 'auto';
  readonly wiring: Wiring;
  readonly timeoutMs: number;
  readonly lockWaitMs: number;
  readonly stateFolder: string;
  /** How this run is described to one that waits for the bus. */
  readonly holder: string;
  readonly tracePath: string | undefined;
  readonly previewPath: string | undefined;
  readonly reporter: Reporter;
}

/** A connection whose bus is ours alone. No pin has moved yet. */
export interface Claim extends Connection {
  readonly memory: Memory;
}

const fileName = (text: string): string => text.toLowerCase().replace(/[^a-z\d_-]+/g, '_');

/** One folder for each panel and connection. Both real transports reach the same glass, so they share one. */
export function stateFolderOf({ panel, transport, wiring, stateFolder }: Connection): string {
  const { spiDevice, gpioChip, pins } = wiring;
  const devices = [spiDevice, gpioChip].flatMap((path) => path?.split('/').slice(-1) ?? []);
  const place = transport === 'virtual' ? 'virtual' : [...devices, `cs${pins.cs}`].join('-');
  return join(stateFolder, `${fileName(panel.id)}@${fileName(place)}`);
}

/** Runs `work` as the only process on the bus, with what earlier runs remembered. */
export async function withClaim<Value>(
  connection: Connection,
  work: (claim: Claim) => Promise<Value>,
): Promise<Value> {
  const { transport, wiring, holder, lockWaitMs, reporter, panel } = connection;
  const folder = stateFolderOf(connection);
  const lock = await acquireBus(transport === 'virtual' ? folder : busKey(wiring), {
    holder,
    waitMs: lockWaitMs,
    onWaiting: (other) => reporter.note(`Waiting for the bus, which is in use by ${other}.`),
  });
  try {
    return await work({ ...connection, memory: new Memory(join(folder, 'state.json'), panel, reporter) });
  } finally {
    lock.release();
  }
}

import { rmSync } from 'node:fs';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { digest } from '../support/digest.js';
import { EpdError, messageOf, systemCodeOf } from '../support/errors.js';
import { printable, seconds } from '../support/text.js';
import { spiAddressOf, systemText } from './host/system.js';
import type { Wiring } from './transport.js';

export interface LockOptions {
  /** What this process is doing, as others will be told: `epd draw`. */
  readonly holder: string;
  readonly waitMs: number;
  /** Called once, if there is a wait, with a description of the process that has the bus. */
  onWaiting(holder: string): void;
}

export interface BusLock {
  release(): void;
}

const RETRY_MS = 50;
const ANSWER_MS = 1000;
const LONGEST_ANSWER = 300;
const SILENT_HOLDER = 'a process that does not answer (it may be suspended)';

/** Some versions of Node pad an abstract name to the size of `sun_path` and some do not. A full one suits both. */
const SUN_PATH_BYTES = 108;

const LEAVES_A_FILE = process.platform !== 'linux' && process.platform !== 'win32';

/** Names the SPI bus that `wiring` uses on this board, whichever transport drives it. */
export function busKey({ spiDevice }: Pick<Wiring, 'spiDevice'>): string {
  const bus = spiDevice === undefined ? 0 : (spiAddressOf(spiDevice)?.bus ?? spiDevice);
  return `spi${bus}@${systemText('/proc/device-tree/serial-number') ?? 'host'}`;
}

/** An abstract socket or a named pipe is open to every user, and goes when its process does. */
function addressOf(key: string): string {
  const name = `epd-lock-${digest(key)}`;
  if (LEAVES_A_FILE) return join(tmpdir(), name);
  return process.platform === 'linux' ? `\0${name}`.padEnd(SUN_PATH_BYTES, '.') : `\\\\.\\pipe\\${name}`;
}

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    return String(process.getuid?.());
  }
}

/** Resolves undefined if the address is taken. */
function listen(address: string, holder: string): Promise<Server | undefined> {
  const server = createServer((caller) => {
    caller.on('error', () => caller.destroy());
    caller.unref().end(`${holder} (pid ${process.pid}, user ${userName()})`);
  });
  return new Promise((resolve, reject) => {
    server.on('error', (error) => {
      if (systemCodeOf(error) === 'EADDRINUSE') resolve(undefined);
      else reject(new EpdError('no-permission', `Cannot lock the bus: ${printable(messageOf(error))}.`));
    });
    server.listen({ path: address, exclusive: true }, () => resolve(server.unref()));
  });
}

/** Resolves undefined if nobody listens there any longer. */
function askHolder(address: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    let answer = '';
    const socket = connect(address).setEncoding('utf8');
    const timer = setTimeout(() => socket.destroy(), ANSWER_MS);
    socket.on('data', (text: string) => (answer = (answer + text).slice(-LONGEST_ANSWER)));
    socket.on('error', (error) => {
      if (['ECONNREFUSED', 'ECONNRESET', 'ENOENT'].includes(systemCodeOf(error) ?? '')) resolve(undefined);
    });
    socket.on('close', () => {
      clearTimeout(timer);
      resolve(printable(answer) || SILENT_HOLDER);
    });
  });
}

function busInUse(holder: string, waitMs: number): EpdError {
  return new EpdError(
    'bus-in-use',
    `The bus is in use by ${holder}.${waitMs > 0 ? ` It was still taken after ${seconds(waitMs)}.` : ''}`,
    'let that process finish, or wait longer for it with --lock-wait SECONDS.',
  );
}

/** Makes this process the only one on the bus named `key`, until `release` or its end. */
export async function acquireBus(key: string, options: LockOptions): Promise<BusLock> {
  const address = addressOf(key);
  const deadline = performance.now() + options.waitMs;
  let announced = false;
  for (let attempt = 0; ; attempt++) {
    const server = await listen(address, options.holder);
    if (server) return { release: () => void server.close() };

    const holder = await askHolder(address);
    if (holder === undefined && LEAVES_A_FILE) rmSync(address, { force: true });
    // A holder that has just gone earns one more try, even with no time to wait.
    if (performance.now() >= deadline && (holder !== undefined || attempt > 0)) {
      throw busInUse(holder ?? SILENT_HOLDER, options.waitMs);
    }
    if (holder !== undefined && !announced) {
      announced = true;
      options.onWaiting(holder);
    }
    await sleep(RETRY_MS);
  }
}

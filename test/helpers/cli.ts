import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from './shared.js';

export const BIN = join(ROOT, 'bin', 'run.js');

const scratch = mkdtempSync(join(tmpdir(), 'epd-test-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A new empty folder, removed when the tests end. */
export const scratchFolder = () => mkdtempSync(join(scratch, 'case-'));

/** Waits for something that another process is about to do. */
export async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    if (tries > 6000) throw new Error(`It never happened: ${condition}`);
    await sleep(5);
  }
}

/** A user's desk: a folder with its own state and config, in which the built CLI runs as a process. */
export function desk(baseEnv = {}) {
  const folder = scratchFolder();
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(EPD_|FORCE_COLOR|NODE_EXTRA_CA_CERTS)/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    EPD_STATE_DIR: join(folder, 'state'),
    XDG_CONFIG_HOME: join(folder, 'config'),
    XDG_CACHE_HOME: join(scratch, 'cache'),
    ...baseEnv,
  };
  const words = (args) => (typeof args === 'string' ? args.split(' ') : args);
  const path = (name) => join(folder, name);

  /** `args` is a list, or a string to split at spaces. */
  function run(args, options = {}) {
    const { status, signal, stdout, stderr } = spawnSync(process.execPath, [BIN, ...words(args)], {
      cwd: folder,
      env: { ...env, ...options.env },
      input: options.input ?? '',
      maxBuffer: 1 << 28,
      timeout: 120_000,
      killSignal: 'SIGKILL',
    });
    return { status, signal, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
  }

  return {
    folder,
    env,
    path,
    run,
    /** Runs with --json and adds the parsed output. */
    json(args, options = {}) {
      const outcome = run([...words(args), '--json'], options);
      return { ...outcome, json: JSON.parse(outcome.stdout) };
    },
    start: (args, options = {}) =>
      spawn(process.execPath, [BIN, ...words(args)], { cwd: folder, env: { ...env, ...options.env } }),
    write(name, content) {
      writeFileSync(path(name), content);
      return name;
    },
  };
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { xdgFolder } from '../../support/folders.js';
import { readCodeCache, writeCodeCache } from './code-cache.js';

/** Filled in by the build. */
declare const BUILD: {
  readonly id: string;
  /** The words of each command. */
  readonly commands: readonly (readonly string[])[];
  readonly libraries: readonly string[];
};

const libraries = new Map<string, unknown>();

function requireFromBundle(name: string): unknown {
  if (!BUILD.libraries.includes(name)) return module.require(name);
  if (!libraries.has(name)) libraries.set(name, loadBundle(name.replace('/', '.')));
  return libraries.get(name);
}

function loadBundle(name: string): unknown {
  const filename = join(__dirname, 'bundles', `${name}.js`);
  const cachePath = join(xdgFolder('XDG_CACHE_HOME', '.cache'), `${name}.${process.version}.v8`);
  const cachedData = readCodeCache(cachePath, BUILD.id);
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) {
    // Made at the end, so that it holds every function that the command really runs.
    process.once('exit', (code) => {
      if (code === 0) writeCodeCache(cachePath, BUILD.id, script.createCachedData());
    });
  }
  const loaded = { exports: {} };
  const body = script.runInThisContext() as (...context: unknown[]) => void;
  body(loaded, requireFromBundle, __dirname, pathToFileURL(filename).href);
  return loaded.exports;
}

/**
 * Starts the command that `argv` names from its bundle, by way of V8's code cache. Undefined for what is left to
 * oclif: help, other names, and EPD_DEBUG, whose stack traces should be legible.
 */
export function launch(argv: string[]): Promise<void> | undefined {
  const words = BUILD.commands.find((each) => each.every((word, index) => word === argv[index]));
  if (!words || argv.includes('--help') || argv.includes('-h') || process.env.EPD_DEBUG) return undefined;
  const { run } = loadBundle(words.join('.')) as { run: (argv: string[]) => Promise<void> };
  return run(argv.slice(words.length));
}

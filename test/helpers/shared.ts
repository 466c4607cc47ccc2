import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { suite } from 'uvu';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const SHARED = join(ROOT, '..', 'shared');

/** A path in the reference material beside the checkout: other people's recordings and tables. */
export const sharedPath = (...parts) => join(SHARED, ...parts);

/**
 * Defines and runs a suite that needs something a fresh clone may lack. Without it the suite is skipped and
 * says so, except in CI, where it fails.
 */
export function suiteNeeding(title, what, available, define) {
  const test = suite(title);
  if (available) define(test);
  else if (process.env.CI) {
    test(`needs ${what}`, () => {
      throw new Error(`CI must run "${title}", but ${what} is missing.`);
    });
  } else {
    console.log(`Skipped "${title}": ${what} is missing.`);
    test.skip(`needs ${what}`, () => {});
  }
  test.run();
}

export function sharedSuite(title, define) {
  suiteNeeding(title, '../shared', existsSync(sharedPath('recordings')), define);
}

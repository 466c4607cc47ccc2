import { Config, run } from '@oclif/core';
import { EpdError } from '../../support/errors.js';
import { nearest } from '../../support/nearest.js';
import { packageRoot } from '../../support/package-root.js';
import { quoted } from '../../support/text.js';
import { asEpdError, fail } from '../failure.js';
import { watchOutputs } from './outputs.js';
import { chooseColours } from '../print.js';

function explain(error: unknown, config: Config): EpdError {
  const typed = error instanceof Error ? /^command (.*) not found/is.exec(error.message)?.[1] : undefined;
  if (typed === undefined) return asEpdError(error);
  const words = typed.split(':');
  const ids = config.commandIDs.map((id) => id.replaceAll(':', ' '));
  const name = words.slice(0, ids.some((id) => id.startsWith(`${words[0] ?? ''} `)) ? 2 : 1).join(' ');
  return new EpdError(
    'usage',
    `Unknown command ${quoted(name)}.`,
    `\`epd ${nearest(name, ids).join('')}\`, or \`epd --help\`.`,
  );
}

/** The whole of oclif: help, the version, completion, and names that are no command. */
export async function main(argv: string[]): Promise<void> {
  watchOutputs();
  chooseColours();
  const config = await Config.load(packageRoot());
  try {
    await run(argv, config);
    if (argv[0]?.startsWith('autocomplete'))
      (await import('./bash-completion.js')).mendBashCompletion(config);
  } catch (error) {
    fail(explain(error, config), argv.includes('--json'));
  }
}

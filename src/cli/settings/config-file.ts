import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { EpdError, messageOf } from '../../support/errors.js';
import { environment, xdgFolder } from '../../support/folders.js';
import { fileReason, isMissing } from '../../support/input.js';
import { cannotWrite, writeAtomically } from '../../support/output.js';
import { decodeText } from '../../support/text.js';
import { parseSettings, SETTING_NAMES, unknownSetting, type Settings } from './definitions.js';

const VERSION = 1;

function configPath(): string {
  return environment('EPD_CONFIG') ?? join(xdgFolder('XDG_CONFIG_HOME', '.config'), 'config.json');
}

function readObject(path: string): Record<string, unknown> {
  const malformed = (why: string): EpdError =>
    new EpdError(
      'bad-file',
      `Cannot read the config file ${path}: ${why}.`,
      'correct it, or delete it and run `epd init --save`.',
    );
  let content: unknown;
  try {
    const text = decodeText(readFileSync(path));
    content = text.trim() === '' ? {} : JSON.parse(text);
  } catch (error) {
    if (isMissing(error)) return {};
    throw malformed(error instanceof SyntaxError ? messageOf(error) : fileReason(error));
  }
  if (typeof content !== 'object' || content === null || Array.isArray(content))
    throw malformed('it is not a JSON object');
  return content as Record<string, unknown>;
}

function textOf(value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (Array.isArray(value)) return value.map(textOf).join(' ');
  return typeof value === 'string' ? value : JSON.stringify(value);
}

export function readConfig(): Settings {
  const path = configPath();
  const { version = VERSION, ...values } = readObject(path);
  if (version !== VERSION) {
    throw new EpdError(
      'bad-file',
      `${path} has format version ${JSON.stringify(version)}; this epd reads ${VERSION}.`,
      typeof version === 'number' ? 'upgrade epd.' : 'a number, with no quotes.',
    );
  }
  const unknown = Object.keys(values).find((key) => !SETTING_NAMES.some((name) => name === key));
  if (unknown !== undefined) throw unknownSetting(unknown, path);
  return parseSettings(
    (name) => textOf(values[name]),
    (name, problem) => new EpdError('bad-file', `In ${path}, "${name}" ${problem}`),
  );
}

/** Changes these settings in the config file and keeps its others. Returns its path. */
export function saveConfig(changes: Settings): string {
  const path = configPath();
  const content = `${JSON.stringify({ version: VERSION, ...readConfig(), ...changes }, null, 2)}\n`;
  try {
    writeAtomically(existsSync(path) ? realpathSync(path) : path, content);
  } catch (error) {
    throw cannotWrite(path, fileReason(error));
  }
  return path;
}

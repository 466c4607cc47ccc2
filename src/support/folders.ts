import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

/** epd's folder under an XDG base directory. The specification has a relative path ignored. */
export function xdgFolder(variable: string, ...fallback: string[]): string {
  const base = process.env[variable];
  return join(base && isAbsolute(base) ? base : join(homedir(), ...fallback), 'epd');
}

/** An environment variable, taking an empty one for unset. */
export function environment(name: string): string | undefined {
  const value = process.env[name];
  return value === '' ? undefined : value;
}

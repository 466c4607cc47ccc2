import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

/** A user id with no account, as in a container, has none. */
function home(): string {
  try {
    return homedir();
  } catch {
    return '/';
  }
}

/** epd's folder under an XDG base directory. The specification has a relative path ignored. */
export function xdgFolder(variable: string, ...fallback: string[]): string {
  const base = process.env[variable];
  return join(base && isAbsolute(base) ? base : join(home(), ...fallback), 'epd');
}

/** An environment variable, taking an empty one for unset. */
export function environment(name: string): string | undefined {
  const value = process.env[name];
  return value === '' ? undefined : value;
}

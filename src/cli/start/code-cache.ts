import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';
import { writeAtomically } from '../../support/output.js';

// V8 checks neither the source nor the content of a code cache, and crashes on a damaged one. So a file holds the
// build's id and the data twice: comparing halves costs less than loading zlib or crypto for a checksum.

/** The cached code, if the file is whole, of this build, and could have been written by this user alone. */
export function readCodeCache(path: string, buildId: string): Buffer | undefined {
  let descriptor;
  try {
    descriptor = openSync(path, 'r');
    const { uid, mode } = fstatSync(descriptor);
    // It is code: under sudo, a file of the ordinary user's must not run as root.
    if (uid !== process.geteuid?.() || (mode & 0o022) !== 0) return undefined;
    const content = readFileSync(descriptor);
    const data = content.subarray(0, Math.floor((content.length - buildId.length) / 2));
    const whole = data.equals(content.subarray(data.length, -buildId.length));
    return whole && content.subarray(-buildId.length).toString() === buildId ? data : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function writeCodeCache(path: string, buildId: string, data: Buffer): void {
  try {
    writeAtomically(path, [data, data, buildId], 0o600);
  } catch {
    // Without it a run only starts more slowly.
  }
}

import { setTimeout as sleep } from 'node:timers/promises';

/** For waits far below a timer's resolution. */
export function spin(ms: number): void {
  const end = performance.now() + ms;
  while (performance.now() < end);
}

/** Sleeps without letting any other code run. */
export function block(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

/** Unlike a bare timer, never ends early. */
export async function sleepAtLeast(ms: number): Promise<void> {
  const end = performance.now() + ms;
  for (let left = ms; left > 0; left = end - performance.now()) await sleep(Math.ceil(left));
}

const POLL_MS = 2;

/** Resolves true as soon as `condition` holds, or false once `withinMs` has passed. It is tried at once. */
export async function pollUntil(condition: () => boolean, withinMs: number): Promise<boolean> {
  const deadline = performance.now() + withinMs;
  for (;;) {
    const expired = performance.now() >= deadline;
    if (condition()) return true;
    if (expired) return false;
    await sleep(POLL_MS);
  }
}

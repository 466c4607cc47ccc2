export const FAULTS = [
  'busy-stuck',
  'busy-stuck-idle',
  'busy-floating',
  'busy-inverted',
  'no-power',
  'no-sda',
  'wrong-controller',
  'dead-slave',
  'low-supply',
  'booster-failure',
  'bit-errors',
  'broken-glass',
  'blank-otp',
  'refresh-hangs',
] as const;

export type Fault = (typeof FAULTS)[number];

/** Enough to run on, but under every chip's default threshold. */
const LOW_SUPPLY_MILLIVOLTS = 2250;
const SUPPLY_MILLIVOLTS = 3300;

export function supplyMillivolts(faults: ReadonlySet<Fault>): number {
  return faults.has('low-supply') ? LOW_SUPPLY_MILLIVOLTS : SUPPLY_MILLIVOLTS;
}

/** Longer than any ordinary register, and prime, so that the errors wander across the rows of a plane. */
const BYTES_PER_ERROR = 13;

/** `bytes` as a marginal line delivers them, when `position` bytes of the same burst went before. */
export function withBitErrors(bytes: Uint8Array, position: number): Uint8Array {
  return Uint8Array.from(bytes, (byte, index) => {
    const count = position + index + 1;
    return count % BYTES_PER_ERROR === 0 ? byte ^ (1 << (count % 8)) : byte;
  });
}

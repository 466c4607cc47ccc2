/** One waveform in an OTP, and the temperatures that select it. */
export interface OtpRange {
  readonly index: number;
  /** It applies above the one and up to and including the other. Null is an open end. */
  readonly aboveCelsius: number | null;
  readonly upToCelsius: number | null;
  readonly bytes: Uint8Array;
  /** Temperatures select it, but nothing was ever burnt there. */
  readonly blank: boolean;
}

export function covers({ aboveCelsius, upToCelsius }: OtpRange, celsius: number): boolean {
  return celsius > (aboveCelsius ?? -Infinity) && celsius <= (upToCelsius ?? Infinity);
}

export function isFilledWith(bytes: Uint8Array, value: number): boolean {
  return bytes.every((byte) => byte === value);
}

/** A Buffer over the same memory. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return Buffer.compare(a, b) === 0;
}

/** Two lower-case hex digits. */
export function hexByte(byte: number): string {
  return byte.toString(16).padStart(2, '0');
}

/** Lower-case hex, with `separator` between bytes. */
export function toHex(bytes: Uint8Array, separator = ''): string {
  return separator === '' ? asBuffer(bytes).toString('hex') : Array.from(bytes, hexByte).join(separator);
}

/** Reads pairs of hex digits, with or without white space between them. Undefined if `text` is anything else. */
export function fromHex(text: string): Uint8Array | undefined {
  const words = text.trim().split(/\s+/);
  if (words.some((word) => word.length % 2 !== 0 || /[^\da-f]/i.test(word))) return undefined;
  return new Uint8Array(Buffer.from(words.join(''), 'hex'));
}

/** A command as the datasheets write it: 0x2F. */
export function opcodeName(opcode: number): string {
  return `0x${hexByte(opcode).toUpperCase()}`;
}

/** Unbroken hex, with a space put between its bytes. */
export function spacedHex(hex: string): string {
  return hex.replace(/(..)(?!$)/g, '$1 ');
}

export function signedByte(byte: number): number {
  return (byte << 24) >> 24;
}

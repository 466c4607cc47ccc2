import type { Picture } from '../image/picture.js';

/** Something a real controller would ignore, misread or be harmed by. */
export interface Violation {
  /** Stable, for scripts: `command-while-busy`, `refresh-without-power`. */
  readonly kind: string;
  readonly chip: 0 | 1;
  readonly message: string;
}

export interface ChipCondition {
  readonly asleep: boolean;
  readonly highVoltage: boolean;
  readonly busy: boolean;
}

/** A module as its connector sees it: bytes and pins in; BUSY, read-back and glass out. */
export interface SimulatedPanel {
  /** A pulse on RES#, which every chip shares. */
  reset(): void;
  /** A byte with D/C low, to the selected chips. It ends the command before it. */
  command(chips: readonly (0 | 1)[], opcode: number): void;
  /** Bytes with D/C high. One command's data may come in any number of pieces. */
  data(chips: readonly (0 | 1)[], bytes: Uint8Array): void;
  /** Whether the chip's current command is a read, so that it drives SDA during the data bytes. */
  drivesData(chip: 0 | 1): boolean;
  /** The next bytes of the current read command, or undefined if nothing drives SDA. */
  read(chip: 0 | 1, length: number): Uint8Array | undefined;

  /** The level of the BUSY pin, or undefined if nothing drives it. */
  busyLevel(): 0 | 1 | undefined;
  /** How long until BUSY changes by itself: `Infinity` if it never will. */
  msUntilBusyChanges(): number;
  /** Moves the virtual clock on. */
  advance(ms: number): void;

  /** What the glass shows, in the panel's native size and orientation. */
  glass(): Picture;
  conditions(): ChipCondition[];
  /** Everything noticed since this object was made, in order. */
  readonly violations: readonly Violation[];
}

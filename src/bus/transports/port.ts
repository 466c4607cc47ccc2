import type { EpdError } from '../../support/errors.js';
import type { Pin } from '../host/pin.js';
import type { Chip } from '../step.js';
import type { Pins, Pull, TransportName } from '../transport.js';

/** One read, from before the select falls until after it rises. */
export interface Reader {
  /** False if the pull that was asked for could not be put on SDA. */
  readonly pulled: boolean;
  sendCommand(cmd: number): void;
  /** Stops driving SDA. */
  releaseData(): void;
  receive(into: Uint8Array): void;
  end(): void;
}

/** A way to the pins and the serial lines. Making one claims them, and `start` is the first to move any. */
export interface Port {
  /** The most that `send` and `receive` take at once. */
  readonly chunkBytes: number;
  pin(gpio: number): Pin;
  /** Raises the selects and brings the clock to rest. */
  start(): void;
  select(chips: readonly Chip[]): void;
  deselect(): void;
  send(bytes: Uint8Array): void;
  beginRead(chip: Chip, pull: Pull): Reader;
  close(): void;
}

/** How a transport would work on this host. Making one moves no pin. */
export interface Plan {
  readonly name: Exclude<TransportName, 'virtual'>;
  /** For people: how bytes go out, and how they come back or why they cannot. */
  readonly writes: string;
  readonly reads: string | EpdError;
  /** What makes reads less telling than they could be. */
  readonly readCaveat?: { readonly detail: string; readonly next: string };
  claim(): Port;
}

/** The select pins, in chip order. */
export function selectPins({ cs, cs2 }: Pins, chipCount: number): number[] {
  return cs2 === undefined || chipCount === 1 ? [cs] : [cs, cs2];
}

/** Drives the select lines that are plain GPIOs. A chip whose select is the kernel's has no entry. */
export class GpioSelects {
  private low: readonly Pin[] = [];

  constructor(private readonly pins: readonly (Pin | undefined)[]) {}

  start(): void {
    for (const pin of this.pins) pin?.output(1);
  }

  select(chips: readonly Chip[]): void {
    this.low = chips.flatMap((chip) => this.pins[chip] ?? []);
    for (const pin of this.low) pin.write(0);
  }

  deselect(): void {
    for (const pin of this.low) pin.write(1);
    this.low = [];
  }
}

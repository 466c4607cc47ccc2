import { MOSI, SCLK, wiredSignals } from '../boards.js';
import { GpioRegisters } from '../host/gpio-registers.js';
import type { Pin } from '../host/pin.js';
import { longestTransfer, Spidev, SpiMode } from '../host/spidev.js';
import type { GpioSurvey } from '../host/survey.js';
import type { Chip } from '../step.js';
import type { Pull, Wiring } from '../transport.js';
import { bitBangedRead } from './bit-bang.js';
import type { Claims } from './claims.js';
import { GpioSelects, type Port, type Reader } from './port.js';
import type { Route } from './spidev-route.js';

export interface SpidevSetup {
  readonly gpio: GpioSurvey;
  /** For each chip, with the mode in which its device rests. */
  readonly routes: readonly (Route & { readonly mode: number })[];
  /** Whether SDA and SCL are GPIO 10 and 11 of a controller whose pins can be reached through /dev/gpiomem. */
  readonly useRegisters: boolean;
}

interface Channel {
  readonly device: Spidev;
  readonly mode: number;
}

/** The kernel's SPI driver for the bytes, and gpiochip for the other signals. */
export class SpidevPort implements Port {
  readonly chunkBytes = longestTransfer();
  readonly pin: (gpio: number) => Pin;
  private readonly selects: GpioSelects;
  private readonly channels: readonly Channel[];
  private readonly registers: GpioRegisters | undefined;
  private selected: readonly Spidev[] = [];

  constructor(
    private readonly claims: Claims,
    { gpio, routes, useRegisters }: SpidevSetup,
    private readonly wiring: Wiring,
  ) {
    const others = wiredSignals({ ...wiring.pins, cs: undefined, cs2: undefined }).map(({ pin }) => pin);
    this.pin = claims.lines(gpio.path, [...others, ...routes.flatMap(({ selectPin }) => selectPin ?? [])]);
    this.selects = new GpioSelects(
      routes.map(({ selectPin }) => (selectPin === undefined ? undefined : this.pin(selectPin))),
    );
    this.channels = routes.map(({ device, mode }) => ({ device: claims.keep(new Spidev(device)), mode }));
    this.registers = useRegisters ? claims.keep(GpioRegisters.map(gpio.label)) : undefined;
  }

  start(): void {
    this.selects.start();
    // This also raises a select that a killed process left low.
    for (const { device, mode } of this.channels) device.setMode(mode);
    // After another program has bit-banged these pins, spidev reports success and sends nothing.
    this.giveBackSerialPins();
  }

  select(chips: readonly Chip[]): void {
    this.selected = chips.map((chip) => this.channel(chip).device);
    for (const device of this.selected) device.select();
    this.selects.select(chips);
  }

  deselect(): void {
    const { selected } = this;
    this.selected = [];
    this.selects.deselect();
    for (const device of selected) device.deselect();
  }

  send(bytes: Uint8Array): void {
    this.selected[0]?.send(bytes, this.wiring.spiHz);
  }

  beginRead(chip: Chip, pull: Pull): Reader {
    const { registers, wiring } = this;
    if (!wiring.threeWire) return this.halfDuplexRead(this.channel(chip), pull);
    if (!registers) throw new Error('A 3-wire read was planned without /dev/gpiomem.');
    // The line turns round after 1 bit and after 8, and the controller can only turn it between bytes.
    const serial = { sda: registers.pin(MOSI), scl: registers.pin(SCLK) };
    return bitBangedRead(serial, wiring, pull, () => this.giveBackSerialPins());
  }

  close(): void {
    try {
      for (const { device, mode } of this.channels) if (mode !== SpiMode.Plain) device.setMode(SpiMode.Plain);
    } finally {
      this.claims.close();
    }
  }

  private channel(chip: Chip): Channel {
    const channel = this.channels[chip];
    if (!channel) throw new Error(`The wiring has no chip ${chip}.`);
    return channel;
  }

  private giveBackSerialPins(): void {
    for (const gpio of [SCLK, MOSI]) this.registers?.giveToSpi(gpio);
  }

  private halfDuplexRead({ device, mode }: Channel, pull: Pull): Reader {
    const { registers, wiring } = this;
    // Setting the mode raises the select, so it cannot wait until the command has gone.
    device.setMode(mode | SpiMode.HalfDuplex);
    registers?.setPull(MOSI, pull);
    return {
      pulled: registers !== undefined,
      sendCommand: (cmd) => device.send(Uint8Array.of(cmd), wiring.readHz),
      // The driver does that itself, for a transfer that only receives.
      releaseData: () => undefined,
      receive: (into) => device.receive(into, wiring.readHz),
      end() {
        registers?.setPull(MOSI, 'down');
        device.setMode(mode);
      },
    };
  }
}

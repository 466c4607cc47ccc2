import { existsSync } from 'node:fs';
import { EpdError } from '../../support/errors.js';
import { listOf } from '../../support/text.js';
import { MOSI, SCLK, wiredSignals } from '../boards.js';
import type { Wiring } from '../transport.js';
import { type Host, kernelSelectOf } from './survey.js';

export interface PinUse {
  readonly pin: number;
  readonly signal: string;
  /** As in `LineInfo`. */
  readonly holder: string | undefined;
  /** The holder is the kernel's SPI driver, and this is a signal that it may carry for us. */
  readonly sharedWithSpi: boolean;
}

/** A hardware controller has its pins without a name. The kernel's software SPI names them. */
const SPI_DRIVER = /^(|sck|mosi|miso|spi.*)$/;

export function useOf({ gpio, spiEnabled }: Host, pin: number, signal: string): PinUse {
  const line = gpio instanceof EpdError ? undefined : gpio.lines.get(pin);
  const holder = line ? line.holder : existsSync(`/sys/class/gpio/gpio${pin}`) ? 'sysfs' : undefined;
  const sharedWithSpi = signal.startsWith('cs')
    ? kernelSelectOf(line) !== undefined
    : ['sda', 'scl', 'miso'].includes(signal) &&
      spiEnabled &&
      holder !== undefined &&
      SPI_DRIVER.test(holder);
  return { pin, signal, holder, sharedWithSpi };
}

/** Who has each pin that goes to the panel, but for those that a named SPI device brings with it. */
export function pinUses(host: Host, { pins, spiDevice }: Wiring): PinUse[] {
  const offThePi = !(host.gpio instanceof EpdError) && !host.gpio.isPiHeader;
  const own = offThePi ? { ...pins, cs: undefined, cs2: undefined } : pins;
  const wired = wiredSignals(own).map(({ pin, signal }) => useOf(host, pin, signal));
  if (offThePi || spiDevice !== undefined) return wired;
  return [...wired, useOf(host, MOSI, 'sda'), useOf(host, SCLK, 'scl')];
}

export function describeUse({ pin, signal, holder }: PinUse): string {
  const name = `GPIO ${pin} (${signal})`;
  if (holder === undefined) return `${name} is free`;
  return `${name} is held by ${holder === '' ? 'a kernel driver' : `"${holder}"`}`;
}

/** The error for pins that something else is using, if there are any. */
export function pinsInUse(uses: readonly PinUse[]): EpdError | undefined {
  const taken = uses.filter(({ holder, sharedWithSpi }) => holder !== undefined && !sharedWithSpi);
  if (taken.length === 0) return undefined;
  return new EpdError(
    'bus-in-use',
    `${listOf(taken.map(describeUse), 'and')}.`,
    'stop that program or remove that overlay from config.txt, or move the wire and give --pin NAME=GPIO.',
  );
}

import { Device } from '../host/device.js';
import { GpioLine } from '../host/gpio-chip.js';
import type { Pin } from '../host/pin.js';
import type { Port } from './port.js';

/** What a port holds from the kernel, to be given back together. */
export class Claims {
  private readonly held: { close(): void }[] = [];

  /** Gives everything back if `build` fails half way. */
  static forPort(build: (claims: Claims) => Port): Port {
    const claims = new Claims();
    try {
      return build(claims);
    } catch (error) {
      claims.close();
      throw error;
    }
  }

  keep<Resource extends { close(): void } | undefined>(resource: Resource): Resource {
    if (resource) this.held.push(resource);
    return resource;
  }

  /** Claims every line before any is used, so that one held elsewhere leaves the others untouched. */
  lines(chipPath: string, offsets: readonly number[]): (gpio: number) => Pin {
    const lines = Device.using(
      chipPath,
      (chip) => new Map(offsets.map((line) => [line, this.keep(new GpioLine(chip, line))])),
    );
    return (gpio) => {
      const line = lines.get(gpio);
      if (!line) throw new Error(`GPIO ${gpio} was never claimed.`);
      return line;
    };
  }

  close(): void {
    for (const resource of this.held.splice(0)) resource.close();
  }
}

import type { ControllerId } from './panel.js';

/** What a controller can take, from its datasheet. */
export interface ControllerLimits {
  readonly sources: number;
  readonly gates: number;
  readonly writeHz: number;
  readonly readHz: number;
}

const SOLOMON_SPI = { writeHz: 20_000_000, readHz: 2_500_000 };

export const CONTROLLER_LIMITS: Readonly<Record<ControllerId, ControllerLimits>> = {
  il3897: { sources: 160, gates: 296, ...SOLOMON_SPI },
  ssd1675b: { sources: 160, gates: 296, ...SOLOMON_SPI },
  ssd1677: { sources: 960, gates: 680, ...SOLOMON_SPI },
  ssd1680: { sources: 176, gates: 296, ...SOLOMON_SPI },
  ssd1681: { sources: 200, gates: 200, ...SOLOMON_SPI },
  ssd1683: { sources: 400, gates: 300, ...SOLOMON_SPI },
  // The GDEM1085T41 datasheet allows a 230 ns read cycle, but also 230 ns for the data to appear.
  uc8179: { sources: 800, gates: 600, writeHz: 10_000_000, readHz: 2_000_000 },
};

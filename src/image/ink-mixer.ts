import type { ToneTables } from './tone.js';

/** `Unknown` is a colour not yet worked out. Bit 0 of the others says whether inks are blended. */
export const Mix = { Unknown: 0, Neutral: 1, Pure: 2, WithRed: 3 } as const;

/** Above this, a share of red grows twice as fast and is soon solid: the many reds of logos get no specks. */
const RED_KNEE = 0.6;

/**
 * The inks for each colour. A colour is `excess << 8 | grey`: so much pure red, and a remainder that only
 * black and white can stand for. Each is worked out when a picture first uses it.
 */
export class InkMixer {
  /** The place on the ladder of inks; beside red, the share of white. */
  readonly light = new Float32Array(1 << 16);
  /** The share of red. */
  readonly red = new Float32Array(1 << 16);
  readonly mix = new Uint8Array(1 << 16);

  constructor(readonly tones: ToneTables) {}

  /** Fills in the tables for a colour, and returns its `Mix`. */
  learn(colour: number): number {
    const { light, greyOfRed, lightOfRed } = this.tones;
    const excess = colour >> 8;
    const grey = colour & 0xff;
    const tone = light[grey + Math.floor((excess * greyOfRed) / 255)] ?? 0;
    const red = this.redShare(excess, grey, tone);
    const rest = red === 1 ? 0 : Math.max(0, tone - red * lightOfRed);
    const isPure = Number.isInteger(red) && Number.isInteger(rest);
    this.red[colour] = red;
    this.light[colour] = rest;
    return (this.mix[colour] = isPure ? Mix.Pure : red > 0 ? Mix.WithRed : Mix.Neutral);
  }

  private redShare(excess: number, grey: number, tone: number): number {
    const { light, red, lightOfRed } = this.tones;
    const forHue = red?.[excess] ?? 0;
    if (forHue === 0) return 0;
    // The ink is dark. Within reason it darkens a tint in place of black dots, but never below its tone.
    const inPlaceOfBlack = Math.min(3 * forHue, ((light[grey + excess] ?? 0) - tone) / (1 - lightOfRed));
    const share = Math.min(Math.max(forHue, inPlaceOfBlack), (1 - tone) / (1 - lightOfRed));
    return Math.min(1, share + Math.max(0, share - RED_KNEE));
  }
}

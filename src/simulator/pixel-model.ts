import { Ink } from '../image/picture.js';
import { type Phase, unrolled, type Waveform } from './waveform.js';

/** The drive that takes a pixel from white to black: 120 ms at 15 V. Published partial tables give 160 ms and up. */
export const SWING_VOLT_MS = 1800;
/** The drive that brings red pigment all the way up, or takes it all the way down. */
const RED_SWING_VOLT_MS = 4000;
/** A positive voltage below this moves the red pigment alone. */
const RED_BELOW_VOLTS = 8.9;

const SHADES: readonly Ink[] = [Ink.White, Ink.LightGrey, Ink.DarkGrey, Ink.Black];
export const INKS: readonly Ink[] = [...SHADES, Ink.Red];

/** The ink that a pixel ends with, by waveform row and then by the ink it began with. */
export type Outcomes = readonly (readonly Ink[])[];

const withinUnit = (value: number): number => Math.min(1, Math.max(0, value));

/** The voltage across the ink, source minus VCOM, during the first `forMs`. */
function fieldOf(source: readonly Phase[], vcom: readonly Phase[], forMs: number): Phase[] {
  const rest: Phase = { volts: 0, ms: Infinity };
  const field: Phase[] = [];
  let [sourceAt, vcomAt, sourceStartMs, vcomStartMs, nowMs] = [0, 0, 0, 0, 0];
  while (nowMs < forMs && (sourceAt < source.length || vcomAt < vcom.length)) {
    const [top, bottom] = [source[sourceAt] ?? rest, vcom[vcomAt] ?? rest];
    const [sourceEndMs, vcomEndMs] = [sourceStartMs + top.ms, vcomStartMs + bottom.ms];
    const endMs = Math.min(sourceEndMs, vcomEndMs, forMs);
    field.push({ volts: top.volts - bottom.volts, ms: endMs - nowMs });
    if (endMs === sourceEndMs) [sourceAt, sourceStartMs] = [sourceAt + 1, endMs];
    if (endMs === vcomEndMs) [vcomAt, vcomStartMs] = [vcomAt + 1, endMs];
    nowMs = endMs;
  }
  return field;
}

function inkAfter(start: Ink, field: readonly Phase[], hasRed: boolean): Ink {
  let redness = start === Ink.Red ? 1 : 0;
  let darkness = start === Ink.Red ? 0.5 : SHADES.indexOf(start) / 3;
  for (const { volts, ms } of field) {
    if (hasRed && volts > 0 && volts < RED_BELOW_VOLTS) {
      redness = withinUnit(redness + (volts * ms) / RED_SWING_VOLT_MS);
    } else {
      darkness = withinUnit(darkness + (volts * ms) / SWING_VOLT_MS);
      redness = withinUnit(redness - (Math.abs(volts) * ms) / RED_SWING_VOLT_MS);
    }
  }
  return redness >= 0.5 ? Ink.Red : (SHADES[Math.round(darkness * 3)] ?? start);
}

/** What the first `forMs` of a waveform do to each kind of pixel. */
export function outcomesOf(waveform: Waveform, hasRed: boolean, forMs: number): Outcomes {
  const vcom = unrolled(waveform.vcom);
  return waveform.rows.map((row) => {
    const field = fieldOf(unrolled(row), vcom, forMs);
    const outcome: Ink[] = [];
    for (const ink of INKS) outcome[ink] = inkAfter(ink, field, hasRed);
    return outcome;
  });
}

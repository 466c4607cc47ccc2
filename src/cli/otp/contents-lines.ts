import type { OtpContents } from '../../operations/otp/read-otp.js';
import type { SweepEntry } from '../../operations/otp/sweep.js';
import { printable } from '../../support/text.js';
import { headedColumns, style } from '../print.js';
import { SUMMARY_HEADINGS, summaryCells } from './summary-cells.js';

function remark({ hidden, mode, partial, displayMode }: SweepEntry): string {
  const kind = mode ?? (partial ? 'looks partial' : undefined);
  const words = [hidden ? 'hidden' : undefined, kind, displayMode === 2 ? 'mode 2' : undefined];
  return style.accent(words.filter(Boolean).join(', '));
}

function sweepLines(entries: readonly SweepEntry[]): string[] {
  if (entries.length === 0)
    return ['No temperature selects a waveform: the OTP seems to be empty. Draw with --lut.'];
  const headings = ['°C', 'No.', ...SUMMARY_HEADINGS];
  const rows = entries.map((entry) => [
    `${entry.fromCelsius} to ${entry.toCelsius}`,
    String(entry.waveform),
    ...summaryCells(entry),
    remark(entry),
  ]);
  return headedColumns(headings, rows);
}

/** What `read-otp` saved or swept, each part after an empty line. */
export function contentsLines({ dump, waveform, sweep }: OtpContents): string[] {
  const order = dump && dump.chips.length > 1 ? ", the master's first" : '';
  return [
    sweep && sweepLines(sweep),
    dump && [
      `Saved ${dump.bytes} bytes of OTP in ${printable(dump.file)}${order}; \`epd otp decode\` reads them.`,
    ],
    waveform && [
      `Saved the ${waveform.mode} waveform for ${waveform.celsius} °C in ${printable(waveform.file)}.`,
    ],
  ].flatMap((lines) => (lines ? ['', ...lines] : []));
}

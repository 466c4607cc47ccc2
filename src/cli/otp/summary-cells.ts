import type { WaveformSummary } from '../../otp/summary.js';

export const SUMMARY_HEADINGS = ['Time', 'High', 'Low', 'Red', 'Gate', 'VCOM'];

export function summaryCells(summary: WaveformSummary): string[] {
  const { durationMs, frames, highVolts, lowVolts, redVolts, gateVolts, vcomVolts } = summary;
  const time = durationMs === null ? `${frames} frames` : `${(durationMs / 1000).toFixed(2)} s`;
  return [
    time,
    ...[highVolts, lowVolts, redVolts, gateVolts, vcomVolts].map((volts) =>
      volts === null ? '-' : `${volts} V`,
    ),
  ];
}

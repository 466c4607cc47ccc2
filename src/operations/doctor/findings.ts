import { skipped, type Check, type Finding } from '../../support/check.js';

/** The checks of the panel, in the order of the report. Scripts depend on the ids. */
const TITLES = {
  'busy-driven': 'BUSY is driven',
  'busy-idle': 'BUSY at rest',
  'busy-reset': 'BUSY and reset',
  controller: 'Controller',
  'read-back': 'Read-back',
  ram: 'RAM write and read',
  supply: 'Supply',
  'high-voltage': 'High voltage',
  glass: 'Glass',
  temperature: 'Temperature',
  cascade: 'Second chip',
  otp: 'Waveform in OTP',
  'last-refresh': 'Last refresh',
} as const;

export type CheckId = keyof typeof TITLES;
export type Findings = Partial<Record<CheckId, Finding>>;

/** Every check of the panel. Those with no finding are skipped for the reason given. */
export function panelChecks(findings: Findings, whyNot: string): Check[] {
  return Object.entries(TITLES).map(([id, title]) => ({
    id,
    title,
    ...(findings[id as CheckId] ?? skipped(whyNot)),
  }));
}

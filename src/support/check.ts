/** One line of a diagnosis. A check that could not run is `skipped`, never `passed`. */
export interface Check {
  /** Stable, for scripts: `host-board`, `busy-driven`. */
  readonly id: string;
  readonly title: string;
  readonly verdict: 'passed' | 'warning' | 'failed' | 'skipped';
  /** What was seen. */
  readonly detail: string;
  /** What to do about it. */
  readonly next?: string;
}

export type Finding = Omit<Check, 'id' | 'title'>;

export const passed = (detail: string): Finding => ({ verdict: 'passed', detail });
export const warning = (detail: string, next: string): Finding => ({ verdict: 'warning', detail, next });
export const failed = (detail: string, next: string): Finding => ({ verdict: 'failed', detail, next });
export const skipped = (detail: string, next?: string): Finding => ({ verdict: 'skipped', detail, next });

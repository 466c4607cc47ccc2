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

/** How work in hand talks to whoever is watching. None of it is part of a command's result. */
export interface Reporter {
  note(message: string): void;
  warn(message: string): void;
  /** Called again and again while something slow goes on, with how long it usually takes. */
  progress(activity: string, elapsedMs: number, expectedMs?: number): void;
  endProgress(): void;
}

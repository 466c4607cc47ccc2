import type { Level, Pull } from '../transport.js';

/** One GPIO, however it is reached. */
export interface Pin {
  /** Makes it an output that is at `level` from its first moment. */
  output(level: Level): void;
  /** Makes it an input. Without `pull`, its resistor stays as it is. */
  input(pull?: Pull): void;
  write(level: Level): void;
  read(): Level;
}

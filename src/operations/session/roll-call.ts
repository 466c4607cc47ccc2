import type { Chip } from '../../bus/step.js';
import { EpdError } from '../../support/errors.js';
import type { Session } from './session.js';

/**
 * Asks every chip for its status, and returns whether they answer. Silence from all of them is normal on boards
 * that do not pass SDA back. Silence from the slave alone means that half the picture would be missing.
 */
export async function chipsAnswer(session: Session): Promise<boolean> {
  const silent: Chip[] = [];
  const chips = session.driver.readableChips;
  for (const chip of chips) if (!(await session.statusIfAnswering(chip))) silent.push(chip);
  if (silent.length === 0 || silent.length === chips.length) return silent.length === 0;
  throw new EpdError(
    'no-answer',
    `Chip ${silent.join()} does not answer, though the other chip does.`,
    'check both chip selects, then run `epd doctor`. If both halves draw with --no-verify, this slave just cannot be read: set slaveAnswers to false in a panel file.',
  );
}

/** The chips that a read is for: the one of `--chip`, else all that can be read. */
export function chipsToRead(session: Session, chip: Chip | undefined): readonly [Chip, ...Chip[]] {
  if (chip !== undefined) return [chip];
  return session.driver.readableChips.includes(1) ? [0, 1] : [0];
}

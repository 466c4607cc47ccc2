import { EpdError } from '../../support/errors.js';

/** The result of `work`, or the reason why there is none, for a caller that has another way to go. */
export function attempt<Result>(work: () => Result): Result | EpdError {
  try {
    return work();
  } catch (error) {
    if (error instanceof EpdError) return error;
    throw error;
  }
}

const DEEPEST = 100;

/**
 * Bounds what a file can ask for beyond its own text. Macros, references, repeats and zero fill each let a few
 * characters stand for any amount of work.
 */
export class Budget {
  private left: number;
  private depth = 0;

  constructor(fileLength: number) {
    this.left = 1_000_000 + fileLength;
  }

  /** Whether `count` more values may be made. */
  spend(count: number): boolean {
    if (count > this.left) return false;
    this.left -= count;
    return true;
  }

  /** The result of one more level of recursion, or undefined if there are too many already. */
  deeper<Result>(work: () => Result): Result | undefined {
    if (this.depth >= DEEPEST) return undefined;
    this.depth++;
    const result = work();
    this.depth--;
    return result;
  }
}

/** Every kind of failure and its exit code. Scripts depend on both the names and the numbers. */
export const EXIT_CODES = {
  bug: 1,
  usage: 2,
  'unsupported-mode': 2,
  'bad-file': 3,
  'no-hardware': 4,
  'no-permission': 4,
  'no-read-back': 4,
  'bus-in-use': 4,
  'no-answer': 5,
  'busy-timeout': 5,
  'check-failed': 6,
  declined: 7,
  unsafe: 7,
  interrupted: 128,
} as const;

export type ErrorCode = keyof typeof EXIT_CODES;

/** A failure the user can act on: `message` says what happened, `hint` completes "Try: ...". */
export class EpdError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly hint?: string,
    readonly exitCode: number = EXIT_CODES[code],
  ) {
    super(message);
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is EpdError {
  return error instanceof EpdError && codes.includes(error.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `ENOENT`-style code of an error from Node, if it has one. */
export function systemCodeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

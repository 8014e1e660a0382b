/** Why the checker gave no answer. The message is written for the user. */
export class CheckerFailure extends Error {
  constructor(
    readonly kind: 'load' | 'stuck' | 'crashed' | 'stopped',
    message: string,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Why the checker gave no answer. The message is written for the user. */
export class CheckerFailure extends Error {
  constructor(
    readonly kind: 'load' | 'stuck' | 'crashed' | 'stopped' | 'cramped',
    message: string,
  ) {
    super(message);
  }
}

export function isCramped(error: unknown): boolean {
  return error instanceof CheckerFailure && error.kind === 'cramped';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

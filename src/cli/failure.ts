import { getSystemErrorMap } from 'node:util';

/** Ends the command with a message and no stack trace. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly status: 1 | 2 = 1,
  ) {
    super(message);
  }
}

export function usageFailure(message: string): Failure {
  return new Failure(`${message}\nTry 'bytepage --help'.`, 2);
}

/** Thrown when the reader of our output has gone, which is no failure. */
export class ClosedPipe extends Error {}

/** Says in plain words why an error happened, without Node's code and call. */
export function reasonOf(error: unknown): string {
  const { errno, message } = (error ?? {}) as NodeJS.ErrnoException;
  const isSystem = errno !== undefined && 'syscall' in (error as object);
  return (isSystem ? getSystemErrorMap().get(errno)?.[1] : undefined) ?? message ?? String(error);
}

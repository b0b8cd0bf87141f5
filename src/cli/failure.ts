// The errors that end the command, and how any error is described to the user.

import { getSystemErrorMap } from 'node:util';
import type {
  DuplicateEncodingError,
  UnknownEncodingError,
  UnsupportedFamily,
} from '../contract/error-types';
import { show } from '../contract/errors';
import { showName } from './printable';

/**
 * An expected error. The command prints its message without a stack trace, and exits with `status`:
 * 1 for a problem with the data or a file, and 2 for wrong usage.
 */
export class Failure extends Error {
  constructor(
    message: string,
    readonly status: 1 | 2 = 1,
  ) {
    super(message);
  }
}

/** A failure caused by the content of one file. */
export class FileFailure extends Failure {
  constructor(
    file: string,
    readonly reason: string,
    override readonly cause?: Error,
  ) {
    super(`${showName(file)}: ${reason}`);
  }
}

export function usageFailure(message: string): Failure {
  return new Failure(`${message}\nTry 'bytepage --help'.`, 2);
}

/** Runs `step`, and reports any error that it throws as wrong usage. */
export function withUsageErrors<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw usageFailure(describeError(error));
  }
}

/** Returns the result of `step`, or `undefined` if it throws. */
export function ignoringErrors<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}

/**
 * Thrown when the program that reads the command's output has exited. That is normal in
 * `bytepage FILE | head`, so it is not a `Failure`.
 */
export class ClosedPipeError extends Error {}

const FAMILY_ADVICE: Record<UnsupportedFamily, string> = {
  unicode:
    'It is not a single-byte encoding. For Unicode, -f and -t take utf-8, utf-16, utf-16le and utf-16be',
  cjk: 'It is not a single-byte encoding. Load its mapping file with --table, or convert it with iconv',
  prefixing:
    'It is not a single-byte encoding, because some characters take a prefix byte. Load its mapping file with --table, or convert it with iconv or another converter',
  node: "It is not a code page, but an encoding of Node's Buffer class. Use Buffer for it",
};

function describeUnknownLabel({ label, family, suggestions }: UnknownEncodingError): string {
  const hint = suggestions.length
    ? `Did you mean ${suggestions.join(', ')}?`
    : "See 'bytepage --list'";
  return `Unknown encoding ${show(label)}. ${family ? FAMILY_ADVICE[family] : hint}`;
}

function describeTakenLabel({ label, owner }: DuplicateEncodingError): string {
  return `${show(label)} is ${owner ? `already a label of ${owner}` : 'reserved'}. Choose another name`;
}

/**
 * Returns the message that the command shows for an error. For a system error this is only the
 * cause, such as "no such file or directory", without Node's error code and system call.
 */
export function describeError(error: unknown): string {
  const { code, errno, message } = (error ?? {}) as NodeJS.ErrnoException;
  // The error code ERR_UNKNOWN_ENCODING is also used if a label names a plug-in where a code page
  // is needed. That message does not start with "Unknown", and is shown as it is.
  if (code === 'ERR_UNKNOWN_ENCODING' && message.startsWith('Unknown'))
    return describeUnknownLabel(error as UnknownEncodingError);
  if (code === 'ERR_DUPLICATE_ENCODING') return describeTakenLabel(error as DuplicateEncodingError);
  const isSystem = errno !== undefined && 'syscall' in (error as object);
  return (isSystem ? getSystemErrorMap().get(errno)?.[1] : undefined) ?? message ?? String(error);
}

// Detects a text that is too long for a JavaScript string, and creates the error for it.
import { codedError } from '../contract/errors';

/**
 * Tests whether a string of `length` code units can exist, by building one with repeated doubling.
 * JavaScript engines concatenate without copying, so this takes almost no time or memory.
 */
export function fitsInString(length: number): boolean {
  try {
    let probe = '';
    for (const bit of length.toString(2)) probe += bit === '1' ? `${probe}x` : probe;
    return probe.length === length;
  } catch {
    return false;
  }
}

export function concatOrThrow(text: string, parts: string[]): string {
  try {
    return text + parts.join('');
  } catch {
    throw stringTooLongError();
  }
}

export function stringTooLongError(): Error {
  return codedError(
    'ERR_STRING_TOO_LONG',
    "The text is longer than this engine's longest string. Decode ranges, or use a stream",
  );
}

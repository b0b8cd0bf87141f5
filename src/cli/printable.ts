// Makes text from files and file names safe to print on one line of a terminal.
import { PRESERVED_BYTE_BASE } from '../contract/error-modes';
import { hex } from '../contract/errors';

/** Control characters, line separators, and characters that change the direction of text. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** A tab becomes a space, and any other unprintable character becomes U+FFFD. */
export function printable(text: string): string {
  return text.replaceAll('\t', ' ').replace(UNPRINTABLE, '\ufffd');
}

/**
 * Formats a file name for a message. In `name`, a lone surrogate from U+DC80 to U+DCFF stands for a
 * byte that is not valid UTF-8. Such a byte is shown as an escape such as `\xE9`.
 */
export function showName(name: string): string {
  return printable(name).replace(
    /[\udc80-\udcff]/gu,
    (char) => `\\x${hex(char.charCodeAt(0) - PRESERVED_BYTE_BASE, 2)}`,
  );
}

/** Like `JSON.stringify`, but escapes every `UNPRINTABLE` character inside strings. */
export function toJson(
  value: unknown,
  replacer?: (key: string, value: unknown) => unknown,
  indent?: number,
): string {
  return JSON.stringify(value, replacer, indent).replace(UNPRINTABLE, (char) =>
    char === '\n' ? char : `\\u${hex(char.charCodeAt(0), 4)}`,
  );
}

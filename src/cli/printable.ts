// Makes text from files and file names safe to print on one line of a terminal.
import { PRESERVED_BYTE_BASE } from '../contract/error-modes';
import { hex } from '../contract/errors';

/**
 * A tab becomes a space. Other control characters, line separators, and characters that change the
 * direction of text become U+FFFD.
 */
export function printable(text: string): string {
  return text.replaceAll('\t', ' ').replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, '\ufffd');
}

/**
 * Formats a file name for a message. Every message uses this function for every name. A byte that
 * is not UTF-8, which files/file-names.ts stores as a surrogate, is shown as an escape such as `\xE9`.
 */
export function showName(name: string): string {
  return printable(name).replace(
    /[\udc80-\udcff]/gu,
    (char) => `\\x${hex(char.charCodeAt(0) - PRESERVED_BYTE_BASE, 2)}`,
  );
}

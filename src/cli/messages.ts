// Prints messages and progress on standard error.
import { fstatSync, writeSync } from 'node:fs';
import { isWindowsConsole, loadTty, writeToConsole } from './files/console';
import { showRawBytes } from './files/file-names';

const PROGRESS_AFTER_MS = 500;
const PROGRESS_EVERY_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

let progressDue = Date.now() + PROGRESS_AFTER_MS;
let showsProgress = false;

function writeToStderr(text: string): void {
  try {
    if (isWindowsConsole(2)) writeToConsole(2, text);
    else writeSync(2, text);
  } catch {
    // The conversion continues even if standard error is closed.
  }
}

export function clearProgress(): void {
  if (showsProgress) writeToStderr(CLEAR_LINE);
  showsProgress = false;
}

export function printMessage(message: string): void {
  clearProgress();
  writeToStderr(`bytepage: ${showRawBytes(message)}\n`);
}

/**
 * Returns `true` if a progress line may be shown on standard error. Two conditions must hold:
 * - Standard error is a terminal.
 * - None of `descriptors`, the file descriptors of the input and the output, is a terminal.
 *   Otherwise the progress line would get mixed with the text that is typed or printed there.
 */
export function canShowProgress(...descriptors: number[]): boolean {
  if (!fstatSync(2).isCharacterDevice()) return false;
  const { isatty } = loadTty();
  return isatty(2) && !descriptors.some((descriptor) => isatty(descriptor));
}

export function showProgress(text: string): void {
  if (Date.now() < progressDue) return;
  progressDue = Date.now() + PROGRESS_EVERY_MS;
  showsProgress = true;
  writeToStderr(CLEAR_LINE + text.replace(/\p{C}/gu, '?'));
}

/**
 * Makes text safe to print on one line of a terminal. A tab becomes a space. Other control
 * characters, line separators, and characters that change the direction of text become U+FFFD.
 */
export function printable(text: string): string {
  return text.replaceAll('\t', ' ').replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, '\ufffd');
}

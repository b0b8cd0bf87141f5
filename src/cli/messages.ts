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
 * Returns `true` if a progress line may be shown on standard error, which must be a terminal.
 * `descriptors` are the file descriptors of the input and the output. If one of them is a terminal
 * too, the result is `false`, because the progress line would get mixed with the text that is typed
 * or printed there.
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

/** Makes text safe to print on one line, by replacing control and bidirectional characters. */
export function printable(text: string): string {
  return text.replaceAll('\t', ' ').replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, '\ufffd');
}

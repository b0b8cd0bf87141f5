// Prints messages and progress on standard error.
import { fstatSync } from 'node:fs';
import { isWindowsConsole, loadTty, writeToConsole } from './files/console';
import { writeAll } from './files/write-all';
import { printable } from './printable';

const PROGRESS_AFTER_MS = 500;
const PROGRESS_EVERY_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

let progressDue = Date.now() + PROGRESS_AFTER_MS;
let showsProgress = false;

function writeToStderr(text: string): void {
  try {
    if (isWindowsConsole(2)) writeToConsole(2, text);
    else writeAll(2, Buffer.from(text));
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
  writeToStderr(`bytepage: ${message.split('\n').map(printable).join('\n')}\n`);
}

/**
 * Returns `true` if standard error is a terminal, and none of `descriptors` (the input and output)
 * is a terminal. Otherwise a progress line could get mixed with typed or converted text.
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
  writeToStderr(CLEAR_LINE + text);
}

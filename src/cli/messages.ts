// What the command says on standard error.
import { fstatSync, writeSync } from 'node:fs';
import { isWindowsConsole, loadTty, writeToConsole } from './files/console';
import { showRawBytes } from './files/file-names';

const PROGRESS_AFTER_MS = 500;
const PROGRESS_EVERY_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

let progressDue = Date.now() + PROGRESS_AFTER_MS;
let showsProgress = false;

function print(text: string): void {
  try {
    if (isWindowsConsole(2)) writeToConsole(2, text);
    else writeSync(2, text);
  } catch {
    // A closed standard error must not spoil the conversion.
  }
}

export function clearProgress(): void {
  if (showsProgress) print(CLEAR_LINE);
  showsProgress = false;
}

export function say(message: string): void {
  clearProgress();
  print(`bytepage: ${showRawBytes(message)}\n`);
}

/** Progress would garble a terminal that also shows the output, or that is being typed in. */
export function canShowProgress(...descriptors: number[]): boolean {
  if (!fstatSync(2).isCharacterDevice()) return false;
  const { isatty } = loadTty();
  return isatty(2) && !descriptors.some((descriptor) => isatty(descriptor));
}

export function showProgress(text: string): void {
  if (Date.now() < progressDue) return;
  progressDue = Date.now() + PROGRESS_EVERY_MS;
  showsProgress = true;
  print(CLEAR_LINE + text.replace(/\p{C}/gu, '?'));
}

/** Replaces the characters that a terminal would obey, or that would reorder or break a line. */
export function printable(text: string): string {
  return text.replaceAll('\t', ' ').replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, '\ufffd');
}

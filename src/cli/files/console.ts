// Reads from and writes to a Windows console. A console would interpret raw bytes in its own code
// page, so these functions use Node's TTY streams, which exchange Unicode text with it.
import { createRequire } from 'node:module';
import type { ReadStream, WriteStream } from 'node:tty';
import { IS_WINDOWS } from './file-names';

const writers = new Map<number, WriteStream>();

/** Loads `node:tty` on demand. Loading it takes milliseconds, and most runs do not need it. */
export function loadTty(): typeof import('node:tty') {
  return createRequire(process.execPath)('node:tty');
}

export function isWindowsConsole(descriptor: number): boolean {
  return IS_WINDOWS && loadTty().isatty(descriptor);
}

export function writeToConsole(descriptor: number, text: string): void {
  const writer = writers.get(descriptor) ?? new (loadTty().WriteStream)(descriptor);
  writers.set(descriptor, writer);
  writer.write(text);
}

/** Yields the typed text as UTF-8. Ctrl-Z (byte 1A) ends the input, as usual on Windows. */
export async function* readFromConsole(descriptor: number): AsyncGenerator<Uint8Array> {
  const reader: ReadStream = new (loadTty().ReadStream)(descriptor);
  for await (const line of reader) {
    const end = line.indexOf(0x1a);
    yield end < 0 ? line : line.subarray(0, end);
    if (end >= 0) return;
  }
}

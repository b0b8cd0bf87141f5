// Writes bytes to a file descriptor, and retries until every byte has been written.
import fs from 'node:fs';

/**
 * How many milliseconds to wait before retrying a read or write that failed with EAGAIN, which
 * means "not ready yet". A pipe or terminal can give that error if another process has put it in
 * non-blocking mode.
 */
export const RETRY_MS = 2;

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) {
    try {
      at += fs.writeSync(descriptor, bytes, at);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

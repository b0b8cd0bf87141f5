// Reads and writes file descriptors directly, through one buffer, so that memory stays flat.
// Blocking calls measured faster than the thread pool, whose chunks arrive cold in the cache.
import { read, readSync, writeSync } from 'node:fs';

export const CHUNK = 1 << 18;

/** A pipe or terminal that another process made non-blocking answers EAGAIN where it would wait. */
const RETRY_MS = 2;

const buffer = new Uint8Array(CHUNK);

/** Lets the event loop turn, which is when the handlers of signals run. */
export function takeSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

function readWhenReady(descriptor: number): Promise<number> {
  return new Promise((resolve, reject) =>
    read(descriptor, buffer, 0, CHUNK, null, (error, length) => {
      if (!error || error.code === 'EOF') resolve(error ? 0 : length);
      else if (error.code !== 'EAGAIN') reject(error);
      else setTimeout(() => readWhenReady(descriptor).then(resolve, reject), RETRY_MS);
    }),
  );
}

/** Yields chunks, each valid until the next. Only a regular file is sure not to block for long. */
export async function* readChunks(
  descriptor: number,
  isRegular: boolean,
): AsyncGenerator<Uint8Array> {
  for (let turn = 1; ; turn++) {
    if (turn % 16 === 0) await takeSignals();
    const length = isRegular ? readSync(descriptor, buffer) : await readWhenReady(descriptor);
    if (length === 0) return;
    yield buffer.subarray(0, length);
  }
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(descriptor, bytes, at);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

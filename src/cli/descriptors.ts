// Reads and writes file descriptors directly: the buffers are reused, so memory stays flat.
import { read, write } from 'node:fs';

type Callback = (error: NodeJS.ErrnoException | null, count: number) => void;

const RETRY_MS = 2;

/** A pipe or terminal that another process made non-blocking answers EAGAIN where it would wait. */
function patiently(operation: (done: Callback) => void): Promise<number> {
  return new Promise((resolve, reject) => {
    const attempt = (): void =>
      operation((error, count) => {
        if (!error) resolve(count);
        else if (error.code === 'EAGAIN') setTimeout(attempt, RETRY_MS);
        else if (error.code === 'EOF') resolve(0);
        else reject(error);
      });
    attempt();
  });
}

/** Resolves to the number of bytes read, which is 0 at the end. */
export function readSome(descriptor: number, buffer: Uint8Array): Promise<number> {
  return patiently((done) => read(descriptor, buffer, 0, buffer.length, null, done));
}

export async function writeAll(descriptor: number, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length; ) {
    at += await patiently((done) => write(descriptor, bytes, at, bytes.length - at, null, done));
  }
}

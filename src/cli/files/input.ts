// Reads a file or standard input in chunks. All reads share one buffer, so memory use is constant.
// Regular files are read synchronously. That measured faster than Node's thread pool, because data
// that another thread has read is not in this core's cache.
import { type BigIntStats, closeSync, fstatSync, open, read, readSync } from 'node:fs';
import { promisify } from 'node:util';
import { BLOCK_BYTES } from '../../transcoding/converter';
import { describeError, Failure } from '../failure';
import { isWindowsConsole, readFromConsole } from './console';
import { pathOf } from './file-names';

const CHUNK_BYTES = 8 * BLOCK_BYTES;

/**
 * The delay before a read or write is retried after EAGAIN. A pipe or terminal returns that error
 * if it is not ready and another process has made it non-blocking.
 */
export const RETRY_MS = 2;

const buffer = new Uint8Array(CHUNK_BYTES);

/** Yields to the event loop. Signal handlers, such as the one for Ctrl-C, can run only then. */
export function handlePendingSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

function readWhenReady(descriptor: number): Promise<number> {
  return new Promise((resolve, reject) =>
    read(descriptor, buffer, 0, CHUNK_BYTES, null, (error, length) => {
      if (!error || error.code === 'EOF') resolve(error ? 0 : length);
      else if (error.code !== 'EAGAIN') reject(error);
      else setTimeout(() => readWhenReady(descriptor).then(resolve, reject), RETRY_MS);
    }),
  );
}

function isSameFile(stats: BigIntStats, descriptor: number): boolean {
  // On Windows, `fstat` fails for some devices, and some file systems give every file inode 0.
  if (!stats.isFile() || !stats.ino) return false;
  try {
    const { ino, dev } = fstatSync(descriptor, { bigint: true });
    return ino === stats.ino && dev === stats.dev;
  } catch {
    return false;
  }
}

export class Input {
  private constructor(
    readonly name: string,
    readonly descriptor: number,
    readonly stats: BigIntStats,
  ) {}

  /**
   * Opens a file, or standard input if `file` is `-`. `output` is the descriptor that the command
   * writes to. It is an error if the input is the same file.
   */
  static async open(file: string, output?: number): Promise<Input> {
    const name = file === '-' ? '(standard input)' : file;
    try {
      const descriptor = file === '-' ? 0 : await promisify(open)(pathOf(file), 'r');
      const stats = fstatSync(descriptor, { bigint: true });
      if (output !== undefined && isSameFile(stats, output)) {
        throw new Error('it is also the output. To replace a file safely, use -o');
      }
      return new Input(name, descriptor, stats);
    } catch (error) {
      throw new Failure(`cannot read ${name}: ${describeError(error)}`);
    }
  }

  get isConsole(): boolean {
    return isWindowsConsole(this.descriptor);
  }

  /** A string that identifies the file. It is the same for all paths and links that lead to it. */
  get identity(): string {
    return this.stats.ino ? `${this.stats.dev} ${this.stats.ino}` : this.name;
  }

  /** The size in bytes, or 0 if it is unknown, as for a pipe. */
  get size(): number {
    return Number(this.stats.size);
  }

  /**
   * Whether each call of `chunks` reads the input from its start. This is `false` for standard input
   * even if that is a regular file, because another program may already have read a part of it.
   */
  get canReread(): boolean {
    return this.stats.isFile() && this.descriptor !== 0;
  }

  /** Yields the content in chunks. Each chunk is overwritten by the next read. */
  async *chunks(): AsyncGenerator<Uint8Array> {
    const { descriptor, canReread } = this;
    try {
      if (this.isConsole) return yield* readFromConsole(descriptor);
      for (let turn = 1, done = 0; ; turn++) {
        if (turn % 16 === 0) await handlePendingSignals();
        const length = this.stats.isFile()
          ? readSync(descriptor, buffer, 0, CHUNK_BYTES, canReread ? done : null)
          : await readWhenReady(descriptor);
        if (length === 0) return;
        done += length;
        yield buffer.subarray(0, length);
      }
    } catch (error) {
      throw new Failure(`cannot read ${this.name}: ${describeError(error)}`);
    }
  }

  close(): void {
    if (this.descriptor !== 0) closeSync(this.descriptor);
  }
}

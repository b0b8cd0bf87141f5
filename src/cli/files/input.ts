// Reads a file or standard input in chunks. All reads share one buffer, so memory use is constant.
// Regular files are read synchronously. In measurements, that was faster than asynchronous reads,
// which run on another thread and so leave the data in the cache of another CPU core.

import { type BigIntStats, closeSync, fstatSync, open, openSync, read, readSync } from 'node:fs';
import { promisify } from 'node:util';
import { BLOCK_BYTES } from '../../transcoding/converter';
import { describeError, Failure, ignoringErrors } from '../failure';
import { showName } from '../printable';
import { isWindowsConsole, readFromConsole } from './console';
import { pathOf } from './file-names';
import { RETRY_MS } from './write-all';

const CHUNK_BYTES = 8 * BLOCK_BYTES;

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
  // Some Windows file systems report inode 0 for every file, so that number proves nothing. Errors
  // are ignored because `fstat` fails for some Windows devices.
  if (!stats.isFile() || !stats.ino) return false;
  const other = ignoringErrors(() => fstatSync(descriptor, { bigint: true }));
  return other?.ino === stats.ino && other.dev === stats.dev;
}

/**
 * Returns the *identity* of a file, which is the same under all its paths: its device and inode
 * numbers. If the file does not exist or has no inode number, the identity is `name`.
 */
export function identityOf(name: string, stats: BigIntStats | undefined): string {
  return stats?.ino ? `${stats.dev} ${stats.ino}` : name;
}

export class Input {
  private constructor(
    readonly name: string,
    readonly descriptor: number,
    readonly stats: BigIntStats,
  ) {}

  /**
   * Opens a file, or standard input if `file` is `-`. Throws if it is the same file as the
   * descriptor `output`, because writing would change the data that is being read.
   */
  static async open(file: string, output: number): Promise<Input> {
    const name = file === '-' ? '(standard input)' : file;
    let descriptor = 0;
    try {
      if (file !== '-') descriptor = await promisify(open)(pathOf(file), 'r');
      const stats = fstatSync(descriptor, { bigint: true });
      if (stats.isDirectory())
        throw new Error('it is a folder. Use --extensions with -o FOLDER/, --in-place or --detect');
      if (isSameFile(stats, output)) {
        throw new Error('it is also the output. To replace a file safely, use -o');
      }
      return new Input(name, descriptor, stats);
    } catch (error) {
      if (descriptor !== 0) closeSync(descriptor);
      throw new Failure(`cannot read ${showName(name)}: ${describeError(error)}`);
    }
  }

  /** Opens a regular file synchronously. Use `open` for a named pipe, which can block. */
  static openRegular(name: string): Input {
    try {
      const descriptor = openSync(pathOf(name), 'r');
      return new Input(name, descriptor, fstatSync(descriptor, { bigint: true }));
    } catch (error) {
      throw new Error(`cannot read it: ${describeError(error)}`);
    }
  }

  get isConsole(): boolean {
    return isWindowsConsole(this.descriptor);
  }

  get identity(): string {
    return identityOf(this.name, this.stats);
  }

  /** The size in bytes, or 0 if it is unknown, as for a pipe. */
  get size(): number {
    return Number(this.stats.size);
  }

  /**
   * Whether the input can be read again from its start. Standard input cannot, even if it is a
   * regular file, because another program may have read a part of it.
   */
  get canReread(): boolean {
    return this.stats.isFile() && this.descriptor !== 0;
  }

  /** Yields the content. Each chunk is valid only until the next one is read. */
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
      throw new Failure(`cannot read ${showName(this.name)}: ${describeError(error)}`);
    }
  }

  close(): void {
    if (this.descriptor !== 0) closeSync(this.descriptor);
  }
}

// Where converted bytes go. A regular file is replaced in one step, and only after success.
import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ClosedPipe, Failure, reasonOf } from './failure';
import { RETRY_MS } from './input';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** These name a descriptor that is already open, even where a regular file is behind it. */
const DESCRIPTOR_PATH = /^\/(dev\/(std(out|err)|fd\/\d+)|proc\/\w+\/fd\/\d+)$/;

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) {
    try {
      at += fs.writeSync(descriptor, bytes, at);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** Follows symbolic links by hand, since `realpath` fails on one whose target is yet to be made. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path)));
}

/** A temporary file beside the target, which takes its place or vanishes. */
class Replacement {
  readonly descriptor: number;
  private readonly temporary: string;

  constructor(
    private readonly target: string,
    private readonly old: fs.Stats | undefined,
  ) {
    if (old) fs.accessSync(target, fs.constants.W_OK);
    const name = `.bytepage-${Math.random().toString(36).slice(2)}.tmp`;
    this.temporary = join(fs.realpathSync.native(dirname(target)), name);
    for (const signal of SIGNALS) {
      process.once(signal, () => {
        this.discard();
        process.kill(process.pid, signal);
      });
    }
    this.descriptor = fs.openSync(this.temporary, 'wx', old ? 0o600 : 0o666);
  }

  commit(): void {
    const { descriptor, old } = this;
    if (old) {
      try {
        fs.fchownSync(descriptor, process.getuid?.() === 0 ? old.uid : -1, old.gid);
      } catch {
        // Not every user may give a file to that group, and not every file system has owners.
      }
      fs.fchmodSync(descriptor, old.mode & 0o7777);
      // A full disk may show only now, while the old file still stands.
      fs.fsyncSync(descriptor);
    }
    fs.closeSync(descriptor);
    fs.renameSync(this.temporary, this.target);
  }

  discard(): void {
    fs.rmSync(this.temporary, { force: true });
  }
}

export class Output {
  readonly descriptor: number = 1;
  private readonly name: string = 'standard output';
  private readonly replacement: Replacement | undefined;

  constructor(path = '-') {
    if (path === '-' || path === '/dev/stdout') return;
    this.name = path;
    try {
      const old = fs.statSync(path, { throwIfNoEntry: false });
      if (DESCRIPTOR_PATH.test(path) || (old && !old.isFile())) {
        this.descriptor = fs.openSync(path, old?.isFile() ? 'a' : 'w');
      } else {
        this.replacement = new Replacement(followLinks(path), old);
        this.descriptor = this.replacement.descriptor;
      }
    } catch (error) {
      throw this.failure(error);
    }
  }

  write(bytes: Uint8Array): void {
    try {
      writeAll(this.descriptor, bytes);
    } catch (error) {
      throw this.failure(error);
    }
  }

  commit(): void {
    try {
      this.replacement?.commit();
    } catch (error) {
      throw this.failure(error);
    }
  }

  discard(): void {
    this.replacement?.discard();
  }

  private failure(error: unknown): Error {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EPIPE' || code === 'ECONNRESET') return new ClosedPipe();
    return new Failure(`cannot write ${this.name}: ${reasonOf(error)}`);
  }
}

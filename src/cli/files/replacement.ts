// Safely replaces a regular file, which is called the *target* here. The new content goes to a
// temporary file first, and the target is replaced only when the temporary file is complete.

import fs from 'node:fs';
import { dirname, isAbsolute, sep } from 'node:path';
import { describeError } from '../failure';
import { showName } from '../printable';
import { copyAccess, type DescriptorPair } from './access';
import { IS_WINDOWS, nameFrom, pathOf } from './file-names';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', IS_WINDOWS ? 'SIGBREAK' : 'SIGQUIT'] as const;

export const TEMPORARY_NAME = /^\.bytepage-\w+\.tmp$/;

/**
 * Resolves `name` relative to the folder of `file`. `path.join` would be wrong here, because it
 * shortens `a/b/../c` to `a/c`. Those are different files if `b` is a symbolic link.
 */
function resolveSibling(file: string, name: string): string {
  return isAbsolute(name) ? name : `${dirname(file).replace(/\/$/, '')}${sep}${name}`;
}

/** Returns the path that a symbolic link finally leads to, even if no file exists there. */
function followLinks(name: string): string {
  if (!fs.lstatSync(pathOf(name), { throwIfNoEntry: false })?.isSymbolicLink()) return name;
  return followLinks(resolveSibling(name, nameFrom(fs.readlinkSync(pathOf(name), 'buffer'))));
}

function copyRange(from: number, to: number, start: number, end: number): void {
  const buffer = new Uint8Array(1 << 18);
  for (let at = start; at < end; ) {
    const length = fs.readSync(from, buffer, 0, Math.min(buffer.length, end - at), at);
    if (length === 0) throw new Error('the temporary file was cut short');
    at += fs.writeSync(to, buffer, 0, length, at);
  }
}

/** Deletes a file if it exists. On Windows, some versions of `fs.rmSync` ignore non-ASCII paths. */
function removeFile(name: string): void {
  try {
    fs.unlinkSync(pathOf(name));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
}

/** Throws if the file `name` has been modified or replaced since `before` was read. */
export function checkUnchanged(name: string, before: fs.BigIntStats): void {
  const now = fs.statSync(pathOf(name), { bigint: true });
  if (now.ino !== before.ino || now.size !== before.size || now.mtimeNs !== before.mtimeNs)
    throw new Error('another program changed it during the conversion');
}

/** The replacements whose temporary files must be deleted if a signal stops the command. */
const unfinished = new Set<Replacement>();
let watchesSignals = false;

function discardOnSignals(): void {
  for (const signal of watchesSignals ? [] : SIGNALS) {
    process.once(signal, () => {
      for (const replacement of unfinished) replacement.discard();
      // This handler has been removed by now, so sending the signal again ends the process. On
      // Windows, Node can send only a few kinds of signal, so send SIGTERM there.
      process.kill(process.pid, IS_WINDOWS ? 'SIGTERM' : signal);
    });
  }
  watchesSignals = true;
}

/**
 * A temporary file in the folder of a target file. Write to `descriptor`, then call `flushAll` and
 * `commit` to replace the target. `discard` removes the temporary file instead.
 */
export class Replacement {
  readonly descriptor: number;
  private readonly temporary: string;
  /** The descriptor of the file to be replaced, or `undefined` if that file does not exist yet. */
  private readonly targetDescriptor: number | undefined;
  /** The error from `fsync`, if there was one. `commit` throws it. */
  private flushError: unknown = undefined;
  /**
   * Whether the temporary file has the right owner and permissions, so that `commit` can rename it.
   * If not, `commit` copies the new content into the existing target instead.
   */
  private hasAccess = false;
  /** Whether overwriting the target failed partway. If so, the temporary file is kept. */
  private isOnlyCopy = false;
  private isRenamed = false;

  /**
   * Prepares to replace the file `name` without changing its permissions. If `name` is a symbolic
   * link, the linked file is replaced. `stats` is `undefined` if the file does not exist yet. If it
   * does exist, the temporary file gets mode 600, so other users cannot read unfinished content.
   */
  static forFile(name: string, stats: fs.BigIntStats | undefined): Replacement {
    return new Replacement(followLinks(name), stats, stats ? 0o600 : 0o666);
  }

  /**
   * Prepares to create the file `name` with the permissions `mode`. If `name` is already a symbolic
   * or hard link, only the link is replaced, and the linked file is not changed.
   */
  static forNewFile(name: string, mode: number): Replacement {
    return new Replacement(name, undefined, mode);
  }

  private constructor(
    private readonly target: string,
    private readonly stats: fs.BigIntStats | undefined,
    mode: number,
  ) {
    discardOnSignals();
    this.temporary = resolveSibling(
      this.target,
      `.bytepage-${Math.random().toString(36).slice(2)}.tmp`,
    );
    this.targetDescriptor = stats && fs.openSync(pathOf(this.target), fs.constants.O_WRONLY);
    try {
      this.descriptor = fs.openSync(pathOf(this.temporary), 'wx+', mode);
    } catch (error) {
      if (this.targetDescriptor !== undefined) fs.closeSync(this.targetDescriptor);
      throw error;
    }
    unfinished.add(this);
  }

  /**
   * Prepares temporary files for `commit`: gives each the permissions of the file that it will
   * replace, and flushes its data to disk. Some file systems report a full disk only during a
   * flush. Flushing first finds that error while the original files are still intact.
   */
  static async flushAll(replacements: readonly Replacement[]): Promise<void> {
    const pairs = replacements.flatMap(({ targetDescriptor: old, descriptor }): DescriptorPair[] =>
      old === undefined ? [] : [[old, descriptor]],
    );
    const copied = new Set((await copyAccess(pairs)).map(([, descriptor]) => descriptor));
    const flush = async (each: Replacement): Promise<void> => {
      each.hasAccess = each.targetDescriptor === undefined || copied.has(each.descriptor);
      each.flushError = await new Promise((resolve) => fs.fsync(each.descriptor, resolve));
    };
    await Promise.all(replacements.map(flush));
  }

  /** Returns `true` if `file` describes the existing file that will be replaced. */
  replaces(file: fs.BigIntStats): boolean {
    return file.ino === this.stats?.ino && file.dev === this.stats.dev;
  }

  /**
   * Replaces the target. Set `isSource` if the content was converted from the target itself. The
   * method then throws if another program has changed the target, so that the change is not lost.
   */
  commit(isSource = false): void {
    if (this.flushError) throw this.flushError;
    if (isSource) checkUnchanged(this.target, this.stats as fs.BigIntStats);
    if (!this.hasAccess || !this.rename()) this.overwrite(this.targetDescriptor as number);
    this.discard();
  }

  discard(): void {
    if (!unfinished.delete(this)) return;
    fs.closeSync(this.descriptor);
    // After a rename, closing the old file frees its disk space. That is slow, so do not wait.
    if (this.targetDescriptor !== undefined) fs.close(this.targetDescriptor, () => {});
    if (!this.isOnlyCopy && !this.isRenamed) removeFile(this.temporary);
  }

  /**
   * Renames the temporary file to the target. Returns `false` if the target is a mount point, which
   * a rename cannot replace. In containers, single files are often mounted from the host.
   */
  private rename(): boolean {
    try {
      fs.renameSync(pathOf(this.temporary), pathOf(this.target));
      this.isRenamed = true;
    } catch (error) {
      if (
        this.targetDescriptor === undefined ||
        !/^(EBUSY|EXDEV)$/.test((error as NodeJS.ErrnoException).code ?? '')
      )
        throw error;
    }
    return this.isRenamed;
  }

  /**
   * Copies the new content into the target, whose descriptor is `old`. Unlike a rename, this keeps
   * the target's owner and permissions.
   */
  private overwrite(old: number): void {
    const [size, oldSize] = [this.descriptor, old].map((file) => fs.fstatSync(file).size);
    try {
      // If the new content is longer, first append the part that goes beyond the old size. If the
      // disk is full, this step fails while the old content is still intact.
      copyRange(this.descriptor, old, oldSize, size);
      fs.fsyncSync(old);
    } catch (error) {
      fs.ftruncateSync(old, oldSize);
      throw error;
    }
    try {
      copyRange(this.descriptor, old, 0, Math.min(size, oldSize));
      fs.ftruncateSync(old, size);
      // The temporary file is deleted next, so the target must be complete on disk first.
      fs.fsyncSync(old);
    } catch (error) {
      this.isOnlyCopy = true;
      throw new Error(
        `${describeError(error)}; the whole result is in ${showName(this.temporary)}`,
      );
    }
  }
}

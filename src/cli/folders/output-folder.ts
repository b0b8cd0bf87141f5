// Implements `-o FOLDER`: writes the output for each file into that folder, and makes sure that no
// input file is overwritten. Files and folders are compared by *identity*: a string of their device
// and inode numbers, or their path if they have no such numbers.

import fs from 'node:fs';
import { dirname } from 'node:path';
import { Memo } from '../../page/memo';
import { describeError, Failure, ignoringErrors, usageFailure } from '../failure';
import { isFolder, pathOf, realFolders, realPathOf } from '../files/file-names';
import { type Input, identityOf } from '../files/input';
import { checkUnchanged, Replacement } from '../files/replacement';
import { type WalkEntry, withFinalSeparator } from '../files/walk';
import { showName } from '../printable';
import type { PendingOutput } from './commit-queue';

const COMPARED_BYTES = 1 << 16;

/**
 * Where a folder is, relative to the input folders. In the examples, the input folder is `docs` and
 * the output folder is `docs/out`.
 * - `outside`: the folder is not inside any input folder.
 * - `nested`: the folder is `docs/out` or is inside it. This occurs only if the output folder is
 *   inside an input folder. No input is read from a nested folder.
 * - `input`: the folder is `docs`, or any other folder inside `docs`. Nothing may be written there.
 */
type Location = 'outside' | 'nested' | 'input';

/** Returns the identity of `name`, without following a symbolic link. */
function identityAt(name: string): string {
  const stats = ignoringErrors(() =>
    fs.lstatSync(pathOf(name), { bigint: true, throwIfNoEntry: false }),
  );
  return identityOf(name, stats);
}

function hasSameContent(descriptor: number, name: string): boolean {
  if (!fs.lstatSync(pathOf(name)).isFile()) return false;
  const other = fs.openSync(pathOf(name), 'r');
  try {
    for (let at = 0; ; at += COMPARED_BYTES) {
      const [ours, theirs] = [descriptor, other].map((file) => {
        const bytes = Buffer.allocUnsafe(COMPARED_BYTES);
        return bytes.subarray(0, fs.readSync(file, bytes, 0, COMPARED_BYTES, at));
      });
      if (!ours.equals(theirs)) return false;
      if (!ours.length) return true;
    }
  } finally {
    fs.closeSync(other);
  }
}

export class OutputFolder {
  readonly identity: string;
  /** The identities of the input paths on the command line, and of whatever they link to. */
  private readonly inputs: ReadonlySet<string>;
  /** The identities of the outputs so far, so that one output cannot overwrite another. */
  private readonly written = new Set<string>();
  private readonly locations: Memo<string, Location> = new Memo((folder) => this.locate(folder));

  /** Creates the folder `name` if it is missing. `inputNames` are the paths on the command line. */
  constructor(
    private readonly name: string,
    inputNames: readonly string[],
    private readonly isDryRun: boolean,
  ) {
    this.inputs = new Set(
      inputNames.flatMap((input) => [input, realPathOf(input)].map(identityAt)),
    );
    if (this.inputs.has(identityAt(realPathOf(name))))
      throw usageFailure(
        `${showName(name)} is also an input. To replace the files in it, use --in-place`,
      );
    try {
      if (!isDryRun) createFolder(name);
    } catch (error) {
      throw new Failure(`cannot write ${showName(name)}: ${describeError(error)}`);
    }
    this.identity = identityAt(realPathOf(name));
  }

  open({ name, relativePath }: WalkEntry, { stats }: Input): PendingOutput {
    const path = withFinalSeparator(this.name) + relativePath;
    const location = this.locations.get(realFolders.get(dirname(path)));
    if (location === 'input' || this.inputs.has(identityAt(path)))
      throw new Error(`its output ${showName(path)} would be among the inputs`);
    if (!this.isDryRun) createFolderLike(dirname(name), dirname(path));
    const replacement = this.isDryRun
      ? undefined
      : Replacement.forNewFile(path, Number(stats.mode) & 0o777);
    const commit = (): void => {
      checkUnchanged(name, stats);
      if (this.written.has(identityAt(path)))
        throw new Error(`another input was already written to ${showName(path)}`);
      // If the output folder is inside an input folder, a file that exists at `path` may be one of
      // the user's originals. So never replace that file. Throw if it differs from the new output.
      const mayBeOriginal =
        location === 'nested' && fs.lstatSync(pathOf(path), { throwIfNoEntry: false });
      if (!mayBeOriginal) replacement?.commit();
      else if (!replacement || hasSameContent(replacement.descriptor, path)) replacement?.discard();
      else
        throw new Error(`${showName(path)} exists inside an input folder, so it is not replaced`);
      this.written.add(identityAt(path));
    };
    return { path, replacement, commit };
  }

  /** Returns the `Location` of `folder`, which must be an absolute path without symbolic links. */
  private locate(folder: string): Location {
    const identity = identityAt(folder);
    if (this.inputs.has(identity)) return 'input';
    const ofParent = dirname(folder) === folder ? 'outside' : this.locations.get(dirname(folder));
    return identity === this.identity && ofParent === 'input' ? 'nested' : ofParent;
  }
}

/**
 * Creates the folder `copy` with the permissions of the folder `original`, so that the output for a
 * private folder is private too. The owner always gets full access. A missing parent of `copy` is
 * created in the same way, from the parent of `original`.
 */
function createFolderLike(original: string, copy: string): void {
  if (fs.existsSync(pathOf(copy))) return;
  createFolderLike(dirname(original), dirname(copy));
  fs.mkdirSync(pathOf(copy), (fs.statSync(pathOf(original)).mode & 0o777) | 0o700);
}

/**
 * Creates a folder and its parents. The `recursive` option of `mkdirSync` is avoided, because it
 * hangs if the current folder has been deleted.
 */
function createFolder(name: string): void {
  if (!fs.existsSync(pathOf(dirname(name))) && dirname(name) !== name) createFolder(dirname(name));
  try {
    fs.mkdirSync(pathOf(name));
  } catch (error) {
    if (!isFolder(name)) throw error;
  }
}

// `-o FOLDER`: writes each result into a folder, and makes sure that no input is touched.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Memo } from '../../page/memo';
import { describeError, Failure, usageFailure } from '../failure';
import { nameFrom, pathOf } from '../files/file-names';
import { type Input, identityOf } from '../files/input';
import { checkUnchanged, Replacement } from '../files/replacement';
import { type WalkEntry, withFinalSeparator } from '../files/walk';
import type { Destination, PendingOutput } from './destination';

const COMPARED_BYTES = 1 << 16;

/**
 * How a folder that receives output is related to the inputs:
 * - `outside`: it is not in any input folder.
 * - `nested`: it is in the output folder, which is in an input folder. The walk leaves it out.
 * - `input`: the walk visits it.
 */
type Location = 'outside' | 'nested' | 'input';

/** Returns the absolute path without symbolic links. The last parts of the path need not exist. */
function realPathOf(name: string): string {
  try {
    return nameFrom(fs.realpathSync.native(pathOf(name), 'buffer'));
  } catch {
    return dirname(name) === name ? name : join(realPathOf(dirname(name)), basename(name));
  }
}

/** Returns the identity of whatever has this name. A symbolic link is not followed. */
function identityAt(name: string): string {
  try {
    return identityOf(name, fs.lstatSync(pathOf(name), { bigint: true, throwIfNoEntry: false }));
  } catch {
    return name;
  }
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

export class OutputFolder implements Destination {
  readonly outputFolder: string;
  /** The identities of the files and folders on the command line, and of those that they link to. */
  private readonly inputs: ReadonlySet<string>;
  /** The identities of the files that this run has written. */
  private readonly written = new Set<string>();
  private readonly locations = new Memo((folder: string) => this.locate(realPathOf(folder)));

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
      throw usageFailure(`${name} is also an input. To replace the files in it, use --in-place`);
    try {
      if (!isDryRun) fs.mkdirSync(pathOf(name), { recursive: true });
    } catch (error) {
      throw new Failure(`cannot write ${name}: ${describeError(error)}`);
    }
    this.outputFolder = identityAt(realPathOf(name));
  }

  open({ name, relativePath }: WalkEntry, { stats }: Input): PendingOutput {
    const path = withFinalSeparator(this.name) + relativePath;
    const location = this.locations.get(dirname(path));
    if (location === 'input' || this.inputs.has(identityAt(path)))
      throw new Error(`its output ${path} would be among the inputs`);
    if (!this.isDryRun) createFolderLike(dirname(name), dirname(path));
    const replacement = this.isDryRun
      ? undefined
      : Replacement.forNewFile(path, Number(stats.mode) & 0o777);
    const commit = (): void => {
      checkUnchanged(name, stats);
      if (this.written.has(identityAt(path)))
        throw new Error(`another input was already written to ${path}`);
      // A file below an input folder may be an original, even if it is in the output folder.
      const mayBeOriginal =
        location === 'nested' && fs.lstatSync(pathOf(path), { throwIfNoEntry: false });
      if (!mayBeOriginal) replacement?.commit();
      else if (!replacement || hasSameContent(replacement.descriptor, path)) replacement?.discard();
      else throw new Error(`${path} exists inside an input folder, so it is not replaced`);
      this.written.add(identityAt(path));
    };
    return { path, replacement, commit };
  }

  /** `folder` must be an absolute path without symbolic links. */
  private locate(folder: string): Location {
    const identity = identityAt(folder);
    if (this.inputs.has(identity)) return 'input';
    const ofParent = dirname(folder) === folder ? 'outside' : this.locate(dirname(folder));
    return identity === this.outputFolder && ofParent === 'input' ? 'nested' : ofParent;
  }
}

/**
 * Creates the folder `copy` and its missing parents. Each gets the mode of the corresponding folder
 * of `original`, so that the files of a private folder stay private.
 */
function createFolderLike(original: string, copy: string): void {
  if (fs.existsSync(pathOf(copy))) return;
  createFolderLike(dirname(original), dirname(copy));
  fs.mkdirSync(pathOf(copy), (fs.statSync(pathOf(original)).mode & 0o777) | 0o700);
}

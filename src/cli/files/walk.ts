// Lists the files to process, by searching the folders on the command line and their subfolders.
import { type BigIntStats, lstatSync, readdirSync, statSync } from 'node:fs';
import { basename, resolve, sep } from 'node:path';
import { describeError } from '../failure';
import { IS_WINDOWS, nameFrom, pathOf } from './file-names';
import { identityOf } from './input';
import { TEMPORARY_NAME } from './replacement';

const VERSION_CONTROL = /^(\.(git|hg|svn|bzr|jj|pijul|sl)|_darcs|_svn|CVS|RCS|SCCS)$/i;

/** A file to process. If the path must be skipped, `problem` says why. */
export interface WalkEntry {
  readonly name: string;
  /**
   * The path of the file relative to the folder given on the command line, such as `a/b.txt` for
   * `docs/a/b.txt` in the folder `docs`. If the file itself was given on the command line, this is
   * its name without any folder.
   */
  readonly relativePath: string;
  readonly problem?: string;
}

/** Says which files and subfolders to visit inside a folder that was given on the command line. */
interface WalkFilter {
  /** The extensions of the files to visit, in lower case and without the dot. */
  readonly extensions?: readonly string[] | undefined;
  /** A file or folder is left out if its absolute path matches one of these patterns. */
  readonly exclusions: readonly RegExp[];
  /**
   * The device and inode numbers of the output folder (`-o FOLDER`), as a string from
   * `identityOf`. The command skips that folder, so that it does not read its own output as
   * input.
   */
  readonly outputFolder?: string | undefined;
}

export function isFolder(name: string): boolean {
  try {
    return statSync(pathOf(name)).isDirectory();
  } catch {
    return false;
  }
}

export function withFinalSeparator(folder: string): string {
  return folder.endsWith('/') || folder.endsWith(sep) ? folder : folder + sep;
}

function unreadable(name: string, relativePath: string, error: unknown): WalkEntry {
  return { name, relativePath, problem: `cannot read it: ${describeError(error)}` };
}

/**
 * Yields the files in `folder` and its subfolders that pass `filter`. Symbolic links are not
 * followed. `prefix` is put at the start of each file's `relativePath`.
 *
 * All the names in a folder are read before its first file is yielded. That is necessary because
 * the caller creates and renames files in the folder while it converts them.
 */
function* filesBelow(folder: string, prefix: string, filter: WalkFilter): Generator<WalkEntry> {
  let rawNames: string[];
  try {
    rawNames = readdirSync(pathOf(folder), 'latin1').sort();
  } catch (error) {
    return yield unreadable(folder, prefix, error);
  }
  for (const raw of rawNames) {
    const base = /[\x80-\xff]/.test(raw) ? nameFrom(Buffer.from(raw, 'latin1')) : raw;
    const [name, relativePath] = [withFinalSeparator(folder) + base, prefix + base];
    const isExcluded = filter.exclusions.some((pattern) => pattern.test(resolve(name)));
    if (isExcluded || TEMPORARY_NAME.test(base)) continue;
    // Call `lstat` to learn whether the entry is a file, a folder or a link. `readdir` can report
    // that too, but not reliably. Some file systems report no type, and Windows reports files in
    // cloud storage as links.
    let stats: BigIntStats | undefined;
    try {
      stats = lstatSync(pathOf(name), { bigint: true, throwIfNoEntry: false });
    } catch (error) {
      yield unreadable(name, relativePath, error);
    }
    if (stats?.isDirectory()) {
      if (!VERSION_CONTROL.test(base) && identityOf(name, stats) !== filter.outputFolder)
        yield* filesBelow(name, relativePath + sep, filter);
    } else if (
      stats?.isFile() &&
      filter.extensions?.some((each) => base.toLowerCase().endsWith(`.${each}`))
    )
      yield { name, relativePath };
  }
}

/**
 * Yields the files to process for `names`, the paths on the command line. For a folder, it yields
 * the files inside it that pass `filter`. A path to a file is always yielded, even if the path is a
 * symbolic link or the file would not pass `filter`.
 */
export function* walk(names: readonly string[], filter: WalkFilter): Generator<WalkEntry> {
  for (const name of names) {
    const entry = { name, relativePath: basename(name) };
    try {
      const stats = statSync(pathOf(name));
      if (!stats.isDirectory())
        yield stats.isFile() ? entry : { ...entry, problem: 'it is not a regular file' };
      else if (VERSION_CONTROL.test(basename(name)))
        yield { ...entry, problem: 'it belongs to version control' };
      else yield* filesBelow(name, '', filter);
    } catch (error) {
      const isPattern = IS_WINDOWS && /[*?]/.test(name);
      const hint = 'wildcards are not expanded. Name the folder, and use --extensions';
      yield isPattern ? { ...entry, problem: hint } : unreadable(name, entry.relativePath, error);
    }
  }
}

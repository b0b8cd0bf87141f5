// Lists the files that a run over folders processes.
import { type BigIntStats, lstatSync, readdirSync, statSync } from 'node:fs';
import { basename, sep } from 'node:path';
import { describeError } from '../failure';
import { IS_WINDOWS, nameFrom, pathOf } from './file-names';
import { identityOf } from './input';
import { TEMPORARY_NAME } from './replacement';

const VERSION_CONTROL = /^(\.(git|hg|svn|bzr|jj|pijul|sl)|_darcs|_svn|CVS|RCS|SCCS)$/i;

/** A file to process. If the path must be skipped, `problem` says why. */
export interface WalkEntry {
  readonly name: string;
  /** The path below the folder that was named. For a file that was named, it is the base name. */
  readonly relativePath: string;
  readonly problem?: string;
}

/** Selects the files and folders inside the folders that are named. */
export interface WalkFilter {
  /** The extensions of the files to visit, in lower case and without the dot. */
  readonly extensions?: readonly string[] | undefined;
  /** Files and folders are left out if their name matches one of these. */
  readonly exclusions: readonly RegExp[];
  /** The result of `identityOf` for a folder that must not be entered. */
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
 * Yields the matching files in a folder and its subfolders, without following symbolic links. Each
 * folder is listed completely first, because converting creates and renames files in it. `prefix` is
 * the start of each file's `relativePath`.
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
    if (TEMPORARY_NAME.test(base) || filter.exclusions.some((pattern) => pattern.test(base)))
      continue;
    const [name, relativePath] = [withFinalSeparator(folder) + base, prefix + base];
    // The types in a folder's listing are not reliable. Some file systems give none, and Windows
    // reports files from cloud storage as links. So ask about each entry.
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
 * Yields the files for the names on the command line. `filter` applies only inside folders. A file
 * that is named directly is always included, even if the name is a symbolic link.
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

// Lists the files that `--in-place` processes.
import { type Dirent, readdirSync, statSync } from 'node:fs';
import { basename, sep } from 'node:path';
import { describeError } from '../failure';
import { IS_WINDOWS, nameFrom, pathOf } from './file-names';
import { TEMPORARY_NAME } from './replacement';

const VERSION_CONTROL = /^(\.(git|hg|svn|bzr|jj|pijul|sl)|_darcs|_svn|CVS|RCS|SCCS)$/i;

/**
 * A file that `--in-place` was asked to convert. If the path must be skipped, `problem` says why.
 */
interface WalkEntry {
  readonly name: string;
  readonly problem?: string;
}

export function isFolder(name: string): boolean {
  try {
    return statSync(pathOf(name)).isDirectory();
  } catch {
    return false;
  }
}

/**
 * Yields the matching files in a folder and its subfolders, without following symbolic links. Each
 * folder is listed completely first, because converting creates and renames files in it.
 */
function* filesBelow(folder: string, extensions: readonly string[]): Generator<WalkEntry> {
  let entries: Dirent[];
  try {
    entries = readdirSync(pathOf(folder), { withFileTypes: true, encoding: 'latin1' });
  } catch (error) {
    return yield { name: folder, problem: `cannot read it: ${describeError(error)}` };
  }
  const prefix = folder.endsWith('/') || folder.endsWith(sep) ? folder : folder + sep;
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const name = nameFrom(Buffer.from(entry.name, 'latin1'));
    const isWanted = extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
    if (entry.isDirectory() && !VERSION_CONTROL.test(name))
      yield* filesBelow(prefix + name, extensions);
    else if (entry.isFile() && isWanted && !TEMPORARY_NAME.test(name))
      yield { name: prefix + name };
  }
}

/**
 * Yields the files for the names on the command line. `extensions` applies only inside folders. A file
 * that is named directly is always included, even if the name is a symbolic link.
 */
export function* walk(
  names: readonly string[],
  extensions: readonly string[],
): Generator<WalkEntry> {
  for (const name of names) {
    try {
      const stats = statSync(pathOf(name));
      if (!stats.isDirectory())
        yield stats.isFile() ? { name } : { name, problem: 'it is not a regular file' };
      else if (VERSION_CONTROL.test(basename(name)))
        yield { name, problem: 'it belongs to version control' };
      else yield* filesBelow(name, extensions);
    } catch (error) {
      const isPattern = IS_WINDOWS && /[*?]/.test(name);
      const hint = 'wildcards are not expanded. Name the folder, and use --extensions';
      yield { name, problem: isPattern ? hint : `cannot read it: ${describeError(error)}` };
    }
  }
}

// Lists the files to process, by searching the folders on the command line and their subfolders.
import { type BigIntStats, lstatSync, readdirSync, statSync } from 'node:fs';
import { basename, sep } from 'node:path';
import { describeError } from '../failure';
import { printMessage } from '../messages';
import { showName } from '../printable';
import { Exclusion, type PathParts, partsOf, pathsOf } from './exclusion';
import { IS_WINDOWS, isFolder, isLink, nameFrom, pathOf, realPathOf } from './file-names';
import { identityOf } from './input';
import { TEMPORARY_NAME } from './replacement';

const VERSION_CONTROL = /^(\.(git|hg|svn|bzr|jj|pijul|sl)|_darcs|_svn|CVS|RCS|SCCS)$/i;

/** A file to process. If the path must be skipped, `problem` says why. */
export interface WalkEntry {
  readonly name: string;
  /**
   * The path relative to the folder on the command line. If that folder is `docs`, the file
   * `docs/a/b.txt` has the path `a/b.txt`. A file that is named directly has just its base name.
   */
  readonly relativePath: string;
  readonly problem?: string;
}

/** Says which files and subfolders to visit inside a folder that was given on the command line. */
interface WalkFilter {
  readonly extensions?: readonly string[] | undefined;
  readonly exclusions: readonly Exclusion[];
  readonly silent?: boolean | undefined;
  /** The output folder's device and inode. It is skipped, so that output is not read as input. */
  readonly outputFolder?: string | undefined;
}

export function withFinalSeparator(folder: string): string {
  return folder.endsWith('/') || folder.endsWith(sep) ? folder : folder + sep;
}

function unreadable(name: string, relativePath: string, error: unknown): WalkEntry {
  return { name, relativePath, problem: `cannot read it: ${describeError(error)}` };
}

export class Walker {
  /** How many files were passed over because `--extensions` does not select them. */
  private unselected = 0;
  /** How many symbolic links and special files, such as devices, were passed over. */
  private irregular = 0;
  /**
   * The values of `--exclude`. If one matches a symbolic link to a folder, the real path of that
   * folder is added to this list.
   */
  private readonly exclusions: Exclusion[];

  constructor(private readonly filter: WalkFilter) {
    this.exclusions = [...filter.exclusions];
  }

  get notExamined(): number {
    return this.unselected + this.irregular;
  }

  /** Returns a line that counts the files that were passed over, or `''` if there are none. */
  formatNotExamined(): string {
    const parts = [
      this.unselected && `${this.unselected} with other extensions`,
      this.irregular &&
        `${this.irregular} ${this.irregular === 1 ? 'link or special file' : 'links or special files'}`,
    ].filter(Boolean);
    return parts.length ? `Not examined: ${parts.join(', ')}\n` : '';
  }

  /**
   * Walks the folders among `names` once, before any file is changed, and warns about each
   * `--exclude` that matches nothing. If an excluded path is a symbolic link to a folder, this also
   * excludes that folder under its real path.
   */
  checkExclusions(names: readonly string[]): void {
    if (!this.exclusions.length) return;
    for (const _ of this.walk(names.filter(isFolder)));
    this.unselected = this.irregular = 0;
    for (const { given, hasMatched } of this.filter.exclusions) {
      if (hasMatched || this.filter.silent) continue;
      const hint = given.includes(',') ? '. Repeat the flag for each name' : '';
      printMessage(
        `warning: --exclude ${showName(given)} matched nothing inside the folders${hint}`,
      );
    }
  }

  /**
   * Yields the files for `names`, the paths on the command line. The filter applies only inside
   * folders, so a named file is always yielded, even if it is a symbolic link.
   */
  *walk(names: readonly string[]): Generator<WalkEntry> {
    for (const name of names) {
      const entry = { name, relativePath: basename(name) };
      try {
        const stats = statSync(pathOf(name));
        if (!stats.isDirectory())
          yield stats.isFile() ? entry : { ...entry, problem: 'it is not a regular file' };
        else if (VERSION_CONTROL.test(basename(name)))
          yield { ...entry, problem: 'it belongs to version control' };
        else {
          const paths = this.exclusions.length ? pathsOf(name) : [];
          yield* this.filesBelow(name, '', paths);
        }
      } catch (error) {
        const isPattern = IS_WINDOWS && /[*?]/.test(name);
        const hint = 'wildcards are not expanded. Name the folder, and use --extensions';
        yield isPattern ? { ...entry, problem: hint } : unreadable(name, entry.relativePath, error);
      }
    }
  }

  /**
   * Yields the files in `folder` and its subfolders, without following symbolic links. `prefix` is
   * put before each name to form its `relativePath`. `folderPaths` lists the absolute paths of
   * `folder` itself, for matching `--exclude`. Symbolic links can give one folder several paths.
   *
   * The caller may create files in a folder during the walk. They are not yielded, because each
   * folder is listed completely before its first file is yielded.
   */
  private *filesBelow(
    folder: string,
    prefix: string,
    folderPaths: readonly PathParts[],
  ): Generator<WalkEntry> {
    const { exclusions, filter } = this;
    let rawNames: string[];
    try {
      rawNames = readdirSync(pathOf(folder), 'latin1').sort();
    } catch (error) {
      return yield unreadable(folder, prefix, error);
    }
    for (const raw of rawNames) {
      const base = /[\x80-\xff]/.test(raw) ? nameFrom(Buffer.from(raw, 'latin1')) : raw;
      const [name, relativePath] = [withFinalSeparator(folder) + base, prefix + base];
      const paths = folderPaths.map((path) => path.concat(partsOf(base)));
      // Try every exclusion, so that none is reported as unused because another matched first.
      const matching = exclusions.filter((each) => paths.some((path) => each.matches(path)));
      if (matching.length) this.excludeTargetOf(name);
      if (matching.length || TEMPORARY_NAME.test(base)) continue;
      // Call `lstat`, because the file types that `readdir` reports are unreliable. Some file
      // systems report none, and Windows reports files in cloud storage as links.
      let stats: BigIntStats | undefined;
      try {
        stats = lstatSync(pathOf(name), { bigint: true, throwIfNoEntry: false });
      } catch (error) {
        yield unreadable(name, relativePath, error);
      }
      // Skip `.git` even if it is a file and not a folder, as it is in a git submodule.
      if (!stats || base === '.git') continue;
      if (stats.isDirectory()) {
        if (!VERSION_CONTROL.test(base) && identityOf(name, stats) !== filter.outputFolder)
          yield* this.filesBelow(name, relativePath + sep, paths);
      } else if (!stats.isFile()) this.irregular++;
      else if (this.isSelected(base)) yield { name, relativePath };
      else this.unselected++;
    }
  }

  private excludeTargetOf(name: string): void {
    if (!isLink(name) || !isFolder(name)) return;
    const target = realPathOf(name);
    if (!this.exclusions.some(({ given }) => given === target))
      this.exclusions.push(new Exclusion(target));
  }

  private isSelected(base: string): boolean {
    const isMatch = (each: string): boolean =>
      each === '*' || base.toLowerCase().endsWith(`.${each}`);
    return !!this.filter.extensions?.some(isMatch);
  }
}

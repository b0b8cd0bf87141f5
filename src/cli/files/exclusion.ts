// Implements `--exclude`. Through symbolic links, a file can have several paths. It is excluded if
// any of them matches.
import { isAbsolute, normalize, resolve } from 'node:path';
import { usageFailure } from '../failure';
import { IS_WINDOWS, realPathOf, SEPARATOR } from './file-names';
import { matchesGlob } from './glob';

/** A path, split at its separators. On Windows, the parts are in lower case. */
export type PathParts = readonly string[];

export function partsOf(path: string): PathParts {
  return (IS_WINDOWS ? path.toLowerCase() : path).split(SEPARATOR).filter(Boolean);
}

/**
 * Returns up to three absolute paths for `name`, which differ only if symbolic links are involved:
 * - `name` resolved against the real path of the current folder.
 * - `name` resolved against `$PWD`, the path by which the shell reached the current folder.
 * - The real path of `name`, without any link.
 */
export function pathsOf(name: string): PathParts[] {
  const { PWD } = process.env;
  const shownFolder = PWD && realPathOf(PWD) === realPathOf('.') ? PWD : '';
  return [...new Set([resolve(name), resolve(shownFolder, name), realPathOf(name)])].map(partsOf);
}

/**
 * Returns `true` if a value of `--exclude` is absolute, or starts with the folder `.` or `..`. Such
 * a value must match a whole path. Any other value may match just the end of a path.
 */
export function isAnchored(given: string): boolean {
  return isAbsolute(given) || /^\.\.?([\\/]|$)/.test(given);
}

function matchesName(pattern: string, name: string): boolean {
  if (!pattern.includes('*')) return pattern === name;
  return matchesGlob(`/${pattern.replace(/[?[{\\]/g, '\\$&').replace(/\*+/g, '*')}`, name);
}

function endsWith(path: PathParts, pattern: PathParts): boolean {
  const start = path.length - pattern.length;
  return start >= 0 && pattern.every((part, at) => matchesName(part, path[start + at]));
}

/** One value of `--exclude`. */
export class Exclusion {
  hasMatched = false;
  /**
   * The value, split at its separators. A path is excluded if it ends with these parts. The field
   * is `undefined` if the value must match a whole path (see `isAnchored`).
   */
  private readonly ending: PathParts | undefined;
  /** The value's absolute paths, from `pathsOf`. A bare name such as `old` has none. */
  private readonly paths: readonly PathParts[];

  constructor(readonly given: string) {
    if (!given) throw usageFailure('--exclude needs the name of a file or folder');
    this.ending = isAnchored(given) ? undefined : partsOf(normalize(given));
    this.paths = this.ending?.length === 1 ? [] : pathsOf(given);
  }

  /** Returns `true` if the absolute path `path` is excluded, and then sets `hasMatched`. */
  matches(path: PathParts): boolean {
    const isMatch =
      (!!this.ending && endsWith(path, this.ending)) ||
      this.paths.some((whole) => whole.length === path.length && endsWith(path, whole));
    this.hasMatched ||= isMatch;
    return isMatch;
  }
}

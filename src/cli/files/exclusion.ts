// Implements `--exclude`. Through symbolic links, a file can have several paths. It is excluded if
// any of them matches.
import { isAbsolute, normalize, resolve } from 'node:path';
import { usageFailure } from '../failure';
import { IS_WINDOWS, realPathOf, SEPARATOR } from './file-names';
import { matchesGlob } from './glob';

/** A path as a list of names, which are in lower case on Windows. */
export type PathParts = readonly string[];

export function partsOf(path: string): PathParts {
  return (IS_WINDOWS ? path.toLowerCase() : path).split(SEPARATOR).filter(Boolean);
}

/**
 * Returns the absolute paths of `name`: from the current folder as the system knows it, from that
 * folder as the shell shows it, and without any symbolic link.
 */
export function pathsOf(name: string): PathParts[] {
  const { PWD } = process.env;
  const shownFolder = PWD && realPathOf(PWD) === realPathOf('.') ? PWD : '';
  return [...new Set([resolve(name), resolve(shownFolder, name), realPathOf(name)])].map(partsOf);
}

/** Returns `true` if a value of `--exclude` is a whole path, and not the end of any path. */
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
  /** The last names of a path, as in `old` or `docs/old`. */
  private readonly ending: PathParts | undefined;
  /** Whole paths. They come from a value that is more than one name, or is absolute. */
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

// Handles file names and paths. Linux allows names that are not valid UTF-8. In a string, each
// invalid byte of such a name is stored as the lone surrogate 0xDC00 plus the byte, such as U+DCE9
// for 0xE9. `nameFrom` creates these strings, and `pathOf` restores the bytes.

import { isUtf8 } from 'node:buffer';
import { existsSync, lstatSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { PRESERVED_BYTE_BASE } from '../../contract/error-modes';
import { Memo } from '../../page/memo';
import { transcode } from '../../transcoding/transcode';
import { ignoringErrors, usageFailure } from '../failure';
import { showName } from '../printable';

export const IS_WINDOWS: boolean = process.platform === 'win32';
export const SEPARATOR: RegExp = IS_WINDOWS ? /[\\/]/ : /\//;

const RAW_BYTE = /([\udc80-\udcff])/u;
/** Matches a Windows device name such as `NUL`, which Node would treat as an ordinary file name. */
const WINDOWS_DEVICE = /(?:^|[\\/])(nul|con|prn|aux|com[1-9]|lpt[1-9]|conin\$|conout\$):?$/i;

export function nameFrom(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  // `transcode` removes one leading BOM. Prepend one, so that a BOM in the name is kept.
  const withBom = Buffer.concat([Buffer.from('\ufeff'), bytes]);
  const errors = (problem: object): string =>
    String.fromCharCode(PRESERVED_BYTE_BASE + (problem as { byte: number }).byte);
  return transcode(withBom, 'utf-8', 'utf-16le', { errors }).toString('utf16le');
}

export function isWindowsDevice(name: string): boolean {
  return IS_WINDOWS && WINDOWS_DEVICE.test(name);
}

/**
 * Converts a file name into the path to pass to `fs` functions. On Windows, a device name such as
 * `NUL` becomes a device path such as `\\.\NUL`.
 */
export function pathOf(name: string): string | Buffer {
  if (IS_WINDOWS) return isWindowsDevice(name) ? `\\\\.\\${WINDOWS_DEVICE.exec(name)?.[1]}` : name;
  const parts = name.split(RAW_BYTE);
  if (parts.length === 1) return name;
  return Buffer.concat(
    parts.map((part, at) =>
      at % 2 ? Buffer.of(part.charCodeAt(0) - PRESERVED_BYTE_BASE) : Buffer.from(part),
    ),
  );
}

/** Like `realpath`, but also works if the file or some of its parent folders do not exist yet. */
export function realPathOf(name: string): string {
  const real = ignoringErrors(() => nameFrom(realpathSync.native(pathOf(name), 'buffer')));
  return real ?? (dirname(name) === name ? name : join(realPathOf(dirname(name)), basename(name)));
}

/**
 * Caches `realPathOf` for folders. In a deep tree, `realpath` is slow because it visits every
 * parent. So unless a folder is a link, its name is just appended to its parent's cached path.
 */
export const realFolders: Memo<string, string> = new Memo((folder) => {
  const base = basename(folder);
  const isPlain = !['', '.', '..'].includes(base) && dirname(folder) !== folder && !isLink(folder);
  return isPlain ? join(realFolders.get(dirname(folder)), base) : realPathOf(folder);
});

export function isLink(name: string): boolean {
  const stats = ignoringErrors(() => lstatSync(pathOf(name), { throwIfNoEntry: false }));
  return !!stats?.isSymbolicLink();
}

export function isFolder(name: string): boolean {
  return !!ignoringErrors(() => statSync(pathOf(name)).isDirectory());
}

function readRawArguments(count: number): Buffer[] {
  const commandLine = ignoringErrors(() => readFileSync('/proc/self/cmdline', 'latin1')) ?? '';
  const words = commandLine.split('\0').slice(0, -1);
  return words.slice(-count).map((word) => Buffer.from(word, 'latin1'));
}

/**
 * Returns the command-line arguments, with the original bytes of any argument that is not valid
 * UTF-8. Node replaces invalid bytes with U+FFFD, so two different file names could become the same
 * string. Throws if the original bytes cannot be recovered.
 */
export function restoreArguments(argv: readonly string[]): readonly string[] {
  if (IS_WINDOWS || !argv.some((word) => word.includes('\ufffd'))) return argv;
  const raw = readRawArguments(argv.length);
  return argv.map((word, at) => {
    if (!word.includes('\ufffd')) return word;
    const name = raw[at]?.toString() === word ? nameFrom(raw[at]) : undefined;
    // A Node program such as npx replaces invalid bytes with U+FFFD before it starts this process.
    // The original bytes are then lost. Assume that this has happened if all of these are true:
    // - The raw argument itself contains U+FFFD.
    // - A package manager started this process, and so `npm_config_user_agent` is set.
    // - No file has this name.
    const isDamaged = name === word && process.env.npm_config_user_agent && !existsSync(word);
    if (name !== undefined && !isDamaged) return name;
    throw usageFailure(
      `'${showName(word)}' is not UTF-8, and its original bytes cannot be recovered. Use < and > for such a file`,
    );
  });
}

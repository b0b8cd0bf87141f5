// Handles file names that are not valid UTF-8, which Linux allows. The command keeps file names in
// strings. To lose no information, it stores each invalid byte as an unpaired surrogate, whose code
// is 0xDC00 plus the byte's value. For example, byte 0xE9 is stored as U+DCE9.

import { isUtf8 } from 'node:buffer';
import { existsSync, lstatSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { PRESERVED_BYTE_BASE } from '../../contract/error-modes';
import { Memo } from '../../page/memo';
import { transcode } from '../../transcoding/transcode';
import { usageFailure } from '../failure';
import { showName } from '../printable';

export const IS_WINDOWS: boolean = process.platform === 'win32';

const RAW_BYTE = /([\udc80-\udcff])/u;
/**
 * Matches the device names of Windows, such as `NUL` and `COM1`. They need special handling,
 * because Node would create an ordinary file with that name instead of opening the device.
 */
const WINDOWS_DEVICE = /(?:^|[\\/])(nul|con|prn|aux|com[1-9]|lpt[1-9]|conin\$|conout\$):?$/i;

/**
 * Decodes a file name from UTF-8. Each invalid byte becomes an unpaired surrogate, whose code is
 * 0xDC00 plus the byte's value. For example, byte 0xE9 becomes U+DCE9. `pathOf` can later restore
 * the original bytes from such a string.
 */
export function nameFrom(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  // `transcode` treats a byte-order mark (BOM) at the start of its input specially. Prepend a BOM
  // for it to remove, so that a name that starts with the bytes of a BOM stays intact.
  const withBom = Buffer.concat([Buffer.from('\ufeff'), bytes]);
  const errors = (problem: object): string =>
    String.fromCharCode(PRESERVED_BYTE_BASE + (problem as { byte: number }).byte);
  return transcode(withBom, 'utf-8', 'utf-16le', { errors }).toString('utf16le');
}

export function isWindowsDevice(name: string): boolean {
  return IS_WINDOWS && WINDOWS_DEVICE.test(name);
}

/**
 * Converts a file name into the path to pass to `fs` functions.
 *
 * A name that is not valid UTF-8 is returned as a `Buffer` with its original bytes. In `name`, each
 * invalid byte is stored as the character 0xDC00 plus the byte's value, such as U+DCE9 for 0xE9.
 *
 * On Windows, a device name such as `NUL` becomes a device path such as `\\.\NUL`.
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

/**
 * Returns the absolute path of `name`, with all symbolic links resolved. Unlike `realpath`, this
 * also works if the file or some of its parent folders do not exist yet.
 */
export function realPathOf(name: string): string {
  try {
    return nameFrom(realpathSync.native(pathOf(name), 'buffer'));
  } catch {
    return dirname(name) === name ? name : join(realPathOf(dirname(name)), basename(name));
  }
}

/**
 * Caches `realPathOf` for folders. `realpath` visits every parent, which in a deep tree takes far
 * longer than the conversion. So a folder that is not a link reuses the result for its parent.
 */
export const realFolders: Memo<string, string> = new Memo((folder) => {
  const base = basename(folder);
  const isPlain = !['', '.', '..'].includes(base) && dirname(folder) !== folder && !isLink(folder);
  return isPlain ? join(realFolders.get(dirname(folder)), base) : realPathOf(folder);
});

export function isLink(name: string): boolean {
  try {
    return !!lstatSync(pathOf(name), { throwIfNoEntry: false })?.isSymbolicLink();
  } catch {
    return false;
  }
}

function readRawArguments(count: number): Buffer[] {
  try {
    const words = readFileSync('/proc/self/cmdline', 'latin1').split('\0').slice(0, -1);
    return words.slice(-count).map((word) => Buffer.from(word, 'latin1'));
  } catch {
    return [];
  }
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
    // A launcher such as npx is itself a Node program, so it replaces invalid bytes with U+FFFD
    // before it starts this command. The original bytes are then lost. Assume that this has
    // happened if all of these are true:
    // - The argument already contained U+FFFD when this process received it.
    // - A package manager such as npm started this process.
    // - No file has the name in the argument.
    const isDamaged = name === word && process.env.npm_config_user_agent && !existsSync(word);
    if (name !== undefined && !isDamaged) return name;
    throw usageFailure(
      `'${showName(word)}' is not UTF-8, and its original bytes cannot be recovered. Use < and > for such a file`,
    );
  });
}

// Copies the owner, mode, access control list (ACL) and extended attributes of a file to the file that
// will replace it. Node has no API for ACLs or extended attributes, so this runs GNU cp.
import fs from 'node:fs';
import { createRequire } from 'node:module';

/** The open descriptors of an existing file and of the file that will replace it. */
export type DescriptorPair = readonly [old: number, replacement: number];

const CP = '/bin/cp';

let isGnuCp: boolean | undefined;

/** Loads `node:child_process` on demand, because loading it slows down every start of the command. */
function loadChildProcess(): typeof import('node:child_process') {
  return createRequire(process.execPath)('node:child_process');
}

/** Runs `cp` in the background, and resolves to `true` if it succeeds. */
function runCp(words: string[], stdio: (number | 'ignore')[]): Promise<boolean> {
  return new Promise<boolean>((resolve, reject) => {
    loadChildProcess()
      .spawn(CP, words, { stdio })
      .on('error', reject)
      .on('exit', (status) => resolve(status === 0));
  }).catch(() => false);
}

function copyOwner([old, replacement]: DescriptorPair): boolean {
  try {
    const { uid, gid, mode } = fs.fstatSync(old);
    fs.fchownSync(replacement, uid, gid);
    // `copyAccess` later runs `cp` to copy the old file's mode to the replacement, and takes equal
    // modes as proof that `cp` worked. The modes must therefore differ now. The replacement was
    // created with mode 600, so change its mode if the old file also has 600.
    if ((mode & 0o7777) === 0o600) fs.fchmodSync(replacement, 0o200);
    return true;
  } catch {
    return false;
  }
}

/**
 * For each pair of files, copies the owner, mode, access control list (ACL) and extended attributes
 * from the old file to its replacement. Returns the pairs for which this succeeded. The copying
 * needs GNU `cp`, which takes milliseconds to start, so one `cp` process handles all the pairs.
 */
export async function copyAccess(pairs: readonly DescriptorPair[]): Promise<DescriptorPair[]> {
  if (process.platform !== 'linux' || !pairs.length) return [];
  // Other implementations of cp accept the same flags, but silently skip ACLs or attributes.
  isGnuCp ??= String(loadChildProcess().spawnSync(CP, ['--version']).stdout).startsWith(
    'cp (GNU coreutils)',
  );
  const owned = isGnuCp ? pairs.filter(copyOwner) : [];
  if (!owned.length || !fs.existsSync('/proc/self')) return [];
  // `cp A B FOLDER` copies A to FOLDER/A and B to FOLDER/B, so each source needs the same name as
  // its destination. We use file descriptor numbers as the names. If a replacement is open as
  // descriptor N in this process, `cp` inherits the old file as its own descriptor N. `cp` then
  // copies from its /proc/self/fd/N (the old file) to our /proc/PID/fd/N (the replacement).
  const stdio = Array<number | 'ignore'>(Math.max(...owned.map(([, to]) => to)) + 1).fill('ignore');
  for (const [old, replacement] of owned) stdio[replacement] = old;
  const sources = owned.map(([, replacement]) => `/proc/self/fd/${replacement}`);
  const folder = `/proc/${fs.readlinkSync('/proc/self')}/fd/`;
  if (await runCp(['--attributes-only', '--preserve=mode,xattr', ...sources, folder], stdio))
    return owned.filter(
      ([old, replacement]) => fs.fstatSync(old).mode === fs.fstatSync(replacement).mode,
    );
  // It is not known which of the files `cp` failed on, so try each file alone.
  const copied: DescriptorPair[] = [];
  for (const pair of owned.length > 1 ? owned : []) copied.push(...(await copyAccess([pair])));
  return copied;
}

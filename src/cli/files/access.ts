// Copies the owner, mode, access control list (ACL) and extended attributes of a file to the file
// that will replace it. Node has no API for ACLs or extended attributes, so GNU `cp` copies them.
// Starting `cp` takes milliseconds, so one `cp` process handles many pairs of files.
//
// `cp` handles many files only in the form `cp SOURCE... FOLDER`, which needs each source to have
// the same name as its destination. /proc provides such names, because it names each open file by
// its descriptor number. For example:
// 1. This process, whose ID is 500, has a replacement open as descriptor 21.
// 2. It starts `cp`, and passes the old file to `cp` as descriptor 21.
// 3. `cp` copies the attributes from /proc/self/fd/21 (old) to /proc/500/fd/21 (replacement).
import fs from 'node:fs';
import { createRequire } from 'node:module';

/** The file descriptors of an existing file, and of the file that will replace it. */
export type DescriptorPair = readonly [old: number, replacement: number];

const CP = '/bin/cp';

let isGnuCp: boolean | undefined;

/** Loads `node:child_process` on demand, because an import would slow down every start. */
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
    // `copyAccess` takes equal modes as proof that `cp` worked, so the modes must differ at first.
    // The replacement was created with mode 600, so change that if the old file has 600 too.
    if ((mode & 0o7777) === 0o600) fs.fchmodSync(replacement, 0o200);
    return true;
  } catch {
    return false;
  }
}

/**
 * Copies the owner, mode, ACL and extended attributes of each old file to its replacement. Returns
 * the pairs for which that succeeded. The list is empty unless this is Linux with GNU `cp`.
 */
export async function copyAccess(pairs: readonly DescriptorPair[]): Promise<DescriptorPair[]> {
  if (process.platform !== 'linux' || !pairs.length) return [];
  // Other versions of `cp` accept the same flags, but silently omit ACLs or extended attributes.
  isGnuCp ??= String(loadChildProcess().spawnSync(CP, ['--version']).stdout).startsWith(
    'cp (GNU coreutils)',
  );
  const owned = isGnuCp ? pairs.filter(copyOwner) : [];
  if (!owned.length || !fs.existsSync('/proc/self')) return [];
  const stdio = Array<number | 'ignore'>(Math.max(...owned.map(([, to]) => to)) + 1).fill('ignore');
  for (const [old, replacement] of owned) stdio[replacement] = old;
  const sources = owned.map(([, replacement]) => `/proc/self/fd/${replacement}`);
  const folder = `/proc/${fs.readlinkSync('/proc/self')}/fd/`;
  if (await runCp(['--attributes-only', '--preserve=mode,xattr', ...sources, folder], stdio))
    return owned.filter(
      ([old, replacement]) => fs.fstatSync(old).mode === fs.fstatSync(replacement).mode,
    );
  // The exit status does not say for which pair `cp` failed, so try each pair separately.
  const copied: DescriptorPair[] = [];
  for (const pair of owned.length > 1 ? owned : []) copied.push(...(await copyAccess([pair])));
  return copied;
}

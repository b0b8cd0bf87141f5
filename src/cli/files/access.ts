// Copies the owner, mode, access control list (ACL) and extended attributes of a file to the file
// that will replace it. Node has no API for ACLs or extended attributes, so this module runs GNU
// `cp` to copy them.
import fs from 'node:fs';
import { createRequire } from 'node:module';

/**
 * Two open file descriptors: one for an existing file, and one for the file that will replace it.
 */
export type DescriptorPair = readonly [old: number, replacement: number];

const CP = '/bin/cp';

let isGnuCp: boolean | undefined;

/**
 * Loads `node:child_process` on demand. A normal import would slow down every start of the command,
 * even when no child process is needed.
 */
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
    // Make sure that the two files have different modes. The caller, `copyAccess`, later runs `cp`
    // to copy the old file's mode to the replacement. It then compares the two modes to check that
    // `cp` worked, and that check proves nothing if they were equal from the start. The replacement
    // was created with mode 600, so it needs another mode only if the old file also has 600.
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
  // Only GNU `cp` is safe to use. Other versions of `cp` accept the same flags, but silently fail
  // to copy ACLs or extended attributes.
  isGnuCp ??= String(loadChildProcess().spawnSync(CP, ['--version']).stdout).startsWith(
    'cp (GNU coreutils)',
  );
  const owned = isGnuCp ? pairs.filter(copyOwner) : [];
  if (!owned.length || !fs.existsSync('/proc/self')) return [];
  // One `cp` process must handle many pairs of files. The only syntax for that is
  // `cp SOURCE... FOLDER`, which copies each source to the file with the same name in FOLDER. An
  // old file and its replacement have different names, so we give `cp` other paths to them. On
  // Linux, /proc/PID/fd/N is a path to the file that process PID has open as file descriptor N.
  //
  // For example, suppose that this process has a replacement open as descriptor 21:
  // - We start `cp` with the old file as its descriptor 21. The `stdio` array sets that up.
  // - The source is /proc/self/fd/21. Inside `cp`, "self" means `cp`, so this is the old file.
  // - FOLDER is /proc/PID/fd/, with the PID of this process. The destination is therefore
  //   /proc/PID/fd/21, which is the replacement.
  const stdio = Array<number | 'ignore'>(Math.max(...owned.map(([, to]) => to)) + 1).fill('ignore');
  for (const [old, replacement] of owned) stdio[replacement] = old;
  const sources = owned.map(([, replacement]) => `/proc/self/fd/${replacement}`);
  const folder = `/proc/${fs.readlinkSync('/proc/self')}/fd/`;
  if (await runCp(['--attributes-only', '--preserve=mode,xattr', ...sources, folder], stdio))
    return owned.filter(
      ([old, replacement]) => fs.fstatSync(old).mode === fs.fstatSync(replacement).mode,
    );
  // `cp` failed, but its exit status does not say for which pair of files. If there were several
  // pairs, run `cp` again for each pair separately.
  const copied: DescriptorPair[] = [];
  for (const pair of owned.length > 1 ? owned : []) copied.push(...(await copyAccess([pair])));
  return copied;
}

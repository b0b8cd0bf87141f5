import { spawnSync } from 'node:child_process';
import { chmodSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { bashRunner } from './bash';
import { temporaryFolder } from './helpers';
import { projectWith } from './installed';

/** Whether a test may mount things in a namespace of its own. */
export const canMount = spawnSync('unshare', ['-m', 'true']).status === 0;

/** Installs the packed package. `shell` runs a script in a new folder, with the command as `$BYTEPAGE`. */
export function packedCommand() {
  const root = temporaryFolder();
  chmodSync(root, 0o755);
  const command = join(
    projectWith(inject('tarball'), root).cwd,
    'node_modules/bytepage/dist/node/cli.cjs',
  );
  const newFolder = () => mkdtempSync(join(root, 'case-'));
  const shell = bashRunner(command, root);
  const withMounts = (script, cwd) => shell(script, cwd, ['unshare', '-m']);
  return { root, command, newFolder, shell, withMounts };
}

import { spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, temporaryFolder } from './helpers';

/**
 * Returns a function that runs a bash script in a new folder below `root`, and returns its standard
 * output and standard error together. The script gets the path of `command` as `$BYTEPAGE`.
 */
export function bashRunner(command = COMMAND, root = temporaryFolder()) {
  return (script, cwd = mkdtempSync(join(root, 'case-')), runner = []) => {
    const env = { PATH: process.env.PATH, BYTEPAGE: command };
    // Node's pipes are sockets, which make bash read ~/.bashrc as it does for a remote login.
    const [program, ...args] = [...runner, 'bash', '--norc', '-c', `exec 2>&1; ${script}`];
    return spawnSync(program, args, { cwd, env, encoding: 'utf8' }).stdout.trim();
  };
}

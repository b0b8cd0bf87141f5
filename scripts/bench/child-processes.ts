// Paths, settings and checks for the benchmarks that start child processes.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

/** The built `bytepage` command. */
export const COMMAND_PATH = resolve('dist/node/cli.cjs');

export const GNU_TIME_PATH = '/usr/bin/time';

/** Peak memory is reported in KiB. Multiplying by this factor gives megabytes. */
export const MB_PER_KIB = 1.024e-3;

/**
 * A minimal environment for child processes. Inherited variables would distort the results:
 * `NODE_EXTRA_CA_CERTS` alone can double the time that Node takes to start.
 */
export const CHILD_ENV = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' };

export function hasGnuIconv(): boolean {
  return spawnSync('iconv', ['--version']).status === 0;
}

export function hasGnuTime(): boolean {
  return spawnSync(GNU_TIME_PATH, ['true']).status === 0;
}

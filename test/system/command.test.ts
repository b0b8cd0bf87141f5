import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { COMMAND } from '../support/helpers';

const shell = (script) =>
  spawnSync('bash', ['-c', script], {
    encoding: 'utf8',
    env: { ...process.env, BYTEPAGE: COMMAND },
  });

test('positions are right past 2^32 bytes', () => {
  const { stderr } = shell(
    `{ yes abcdefg | head -c ${2 ** 32 + 8}; printf 'abя'; } | $BYTEPAGE -t cp437 >/dev/null`,
  );
  expect(stderr).toContain(`line ${2 ** 29 + 2}, column 3, byte offset ${2 ** 32 + 10}:`);
});

test('progress shows on a terminal only, and is wiped at the end', () => {
  const slowly =
    '{ for step in 1 2 3 4 5 6; do echo text; sleep 0.5; done; } | $BYTEPAGE >/dev/null';
  const { stdout } = shell(`script -qec '${slowly}' /dev/null`);
  expect(stdout).toContain('(standard input): 0.0 MiB');
  expect(stdout.endsWith('\r\x1b[K')).toBe(true);
  expect(shell(slowly).stderr).toBe('');
});

// Tests the command in shell pipelines: with huge input, on a terminal, and with GNU iconv's flags.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { COMMAND } from '../support/helpers';
import { packedCommand } from '../support/packed-command';

const { shell } = packedCommand();

/** Runs a script with the built command. Unlike `shell`, it keeps standard error separate. */
const runBash = (script) =>
  spawnSync('bash', ['-c', script], {
    encoding: 'utf8',
    env: { ...process.env, BYTEPAGE: COMMAND },
  });

test('positions are right past 2^32 bytes', () => {
  const { stderr } = runBash(
    `{ yes abcdefg | head -c ${2 ** 32 + 8}; printf 'abя'; } | $BYTEPAGE -t cp437 >/dev/null`,
  );
  expect(stderr).toContain(`line ${2 ** 29 + 2}, column 3, byte offset ${2 ** 32 + 10}:`);
});

test('progress is shown only on a terminal, and is cleared at the end', () => {
  const slowly =
    '{ for step in 1 2 3 4 5 6; do echo text; sleep 0.5; done; } | $BYTEPAGE >/dev/null';
  const { stdout } = runBash(`script -qec '${slowly}' /dev/null`);
  expect(stdout).toContain('(standard input): 0.0 MiB');
  expect(stdout.endsWith('\r\x1b[K')).toBe(true);
  expect(runBash(slowly).stderr).toBe('');
});

test.each([
  '-f ./own.map -t utf-8',
  '--from-c=./own.map --to-c utf-8 --sil',
  '--f ./own.map --t utf-8 --o -dash; cat ./-dash',
  '-f ./own.map -t ./own.map | od -An -tx1',
])('%s works as in GNU iconv', (flags) => {
  const map = "zcat /usr/share/i18n/charmaps/IBM437.gz >own.map; printf 'Caf\\x82' >in";
  const [ours, theirs] = ['$BYTEPAGE', 'iconv'].map((program) =>
    shell(`${map}; ${program} in ${flags}`),
  );
  expect(ours).toBe(theirs);
  expect(ours).toMatch(/^(Café|43 61 66 82)$/);
});

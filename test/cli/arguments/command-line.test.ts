// Tests that shells read a suggested command as the words that were meant.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { formatCommandLine } from '../../../src/cli/arguments/command-line';

const NAMES = [
  '=ls',
  'a==ls',
  '~',
  '~root',
  '*',
  '#a',
  '{a,b}',
  "it's",
  'a\\',
  '$HOME',
  '!!',
  '^a',
  'a b',
  'é',
];
const hasShell = (shell) => !spawnSync(shell, ['-c', ':']).error;

test.each(['sh', 'bash', 'zsh'].filter(hasShell))('%s reads each name unchanged', (shell) => {
  const script = `bytepage() { printf '%s\\n' "$@"; }; ${formatCommandLine({}, NAMES)}`;
  expect(spawnSync(shell, ['-c', script], { encoding: 'utf8' }).stdout).toBe(
    `${NAMES.join('\n')}\n`,
  );
});

test('a word with an equals sign is quoted, and a plain word is not', () => {
  expect(formatCommandLine({}, ['=notes', 'docs/a-1.txt'])).toMatch(
    /^bytepage ['"]=notes['"] docs\/a-1.txt$/,
  );
});

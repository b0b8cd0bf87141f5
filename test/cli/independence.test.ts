// Tests that runs of the command share no state, although `runCommand` runs them in one thread.
import { expect, test } from 'vitest';
import { folderMaker } from '../support/folders';

const folderWith = folderMaker();

test.each(['--table', '--ta'])('a table from %s is gone in the next run', (flag) => {
  const { run } = folderWith({ 'own.txt': '0x41 0x20AC', a: 'A' });
  expect([run(`${flag} own=own.txt -f own a`).stdout, run('-f own a').status]).toEqual(['€', 2]);
});

test('a label that one run has used can be defined in the next', () => {
  const { run } = folderWith({ 'own.txt': '0x41 0x20AC', a: 'A' });
  expect(run('-f dos866 a').stdout).toBe('A');
  expect(run('--table dos866=own.txt -f dos866 a').stdout).toBe('€');
});

test('a run leaves the working directory of the tests alone', () => {
  const before = process.cwd();
  expect([folderWith({ a: 'A' }).run('a').stdout, process.cwd()]).toEqual(['A', before]);
});

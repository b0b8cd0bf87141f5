// Tests output to a Windows console, which a preloaded script simulates.
import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, temporaryFolder } from '../../support/helpers';

const folder = temporaryFolder();

test('a Windows console gets all of the long text between unmappable characters', () => {
  const [input, screen] = [join(folder, 'input'), join(folder, 'screen')];
  const runs = ['яблоко ', 'a pear ', 'груша ', 'a plum '].map((word) => word.repeat(3000));
  writeFileSync(input, runs.join('😀'));
  const command = ['-r', './test/fixtures/windows-console.cjs', COMMAND];
  const descriptor = openSync(screen, 'w');
  execFileSync(process.execPath, [...command, '-s', '-c', '-t', 'windows-1251', input], {
    stdio: ['ignore', descriptor, 'inherit'],
  });
  closeSync(descriptor);
  expect(readFileSync(screen, 'utf8') === runs.join('')).toBe(true);
});

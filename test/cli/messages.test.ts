// Tests the progress line that the command shows on a terminal.
import { expect, test } from 'vitest';
import { folderMaker, numberedFiles } from '../support/folders';

const folderWith = folderMaker();

/** Makes standard error look like a terminal, and makes a second pass whenever the time is read. */
const SLOW_TERMINAL = `let now = 0;
  Date.now = () => (now += 1000);
  require('node:tty').isatty = (descriptor) => descriptor === 2;
  const { fstatSync } = fs;
  fs.fstatSync = (descriptor, options) =>
    descriptor === 2 ? { isCharacterDevice: () => true } : fstatSync(descriptor, options);`;
const CLEAR_LINE = '\r\x1b[K';

test.each([
  ['-f cp1252 0.txt', '0.txt: 0.0 MiB (100%)'],
  ['-i -f cp1252 0.txt', '0 converted, 0 unchanged, 0 binary, 0 skipped: 0.txt'],
])('%s shows its progress on a terminal, and clears it', (flags, progress) => {
  const stderrOf = (args) => folderWith(numberedFiles(1, 1)).run(args, SLOW_TERMINAL).stderr;
  expect(stderrOf(flags)).toBe(CLEAR_LINE + progress + CLEAR_LINE);
  expect(stderrOf(`-s ${flags}`)).toBe('');
});

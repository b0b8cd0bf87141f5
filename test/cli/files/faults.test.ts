// Tests how the command handles failed reads and writes, which a preloaded script injects.
import { expect, test } from 'vitest';
import { folderMaker, GERMAN } from '../../support/folders';

const folderWith = folderMaker();

/** Returns a script that makes the first call of the `fs` function `name` fail with `code`. */
const failingOnce = (name, code) => `const original = fs.${name};
  fs.${name} = (...args) => {
    fs.${name} = original;
    const error = Object.assign(new Error('${code}'), { code: '${code}' });
    if (typeof args.at(-1) !== 'function') throw error;
    args.at(-1)(error);
  };`;

test('a write to a pipe that is not ready is repeated', () => {
  const { stdout, status } = folderWith({ a: GERMAN }).run('a', failingOnce('writeSync', 'EAGAIN'));
  expect([stdout, status]).toEqual([GERMAN, 0]);
});

test('--detect leaves no temporary file after a failed write', () => {
  const { run, names } = folderWith({ a: GERMAN });
  const { stderr, status } = run('--detect a -o report', failingOnce('writeSync', 'ENOSPC'));
  expect([status, names()]).toEqual([1, ['a']]);
  expect(stderr).toContain('cannot write report');
});

test('a failed read is an error that names the file, and no output is written', () => {
  const { run, names } = folderWith({ a: GERMAN });
  const preload = `const { readSync } = fs;
    fs.readSync = (...args) => {
      if (args[3] >= 65536) throw new Error('EIO');
      return readSync(...args);
    };`;
  const { stderr, status } = run('a -o b', preload);
  expect([status, stderr, names()]).toEqual([1, 'bytepage: cannot read a: EIO\n', ['a']]);
});

test.skipIf(process.platform === 'win32')(
  'a read from a pipe that is not ready is repeated',
  () => {
    const { stdout, status } = folderWith({}).run('-', failingOnce('read', 'EAGAIN'), GERMAN);
    expect([stdout, status]).toEqual([GERMAN, 0]);
  },
);

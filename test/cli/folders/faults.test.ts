// Tests that folder conversions damage no file when a preloaded script injects a fault.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { convertedAmong, folderMaker, GERMAN, inPage, numberedFiles } from '../../support/folders';
import { COMMAND } from '../../support/helpers';

const folderWith = folderMaker();
const OLD = inPage(GERMAN, '1252');
const onLinux = test.runIf(process.platform === 'linux');

const errorWith = (code) => `Object.assign(new Error('injected ${code}'), { code: '${code}' })`;
const FSYNC_FAILS = `fs.fsync = (_, done) => done(${errorWith('EIO')});`;
const renameFails = (code) => `fs.renameSync = () => { throw ${errorWith(code)}; };`;
/** Without the right owner the temporary file cannot be renamed, so it is copied over the original. */
const CHOWN_FAILS = `fs.fchownSync = () => { throw ${errorWith('EPERM')}; };`;
/** The copy over the original writes at explicit positions. This makes some of those writes fail. */
const copyFails = (condition) => `${CHOWN_FAILS}
  const { writeSync } = fs;
  fs.writeSync = (file, bytes, start, length, position) => {
    if (position === undefined || !(${condition})) return writeSync(file, bytes, start, length, position);
    writeSync(file, bytes, start, Math.min(length, 2), position);
    throw ${errorWith('ENOSPC')};
  };`;
/** Runs `statement` after the file has been converted, and before it is replaced. */
const duringFlush = (statement) =>
  `const { fsync } = fs; fs.fsync = (...args) => { ${statement}; fsync(...args); };`;

describe.each(['-i -f 1252 a.txt', '-f 1252 a.txt -o a.txt', '-f 1252 a.txt -o out/'])(
  '%s',
  (args) => {
    onLinux.each([
      ['fsync', FSYNC_FAILS, 'injected EIO'],
      ['rename', renameFails('EACCES'), 'injected EACCES'],
    ])('changes nothing if %s fails', (_name, fault, message) => {
      const { run, touched } = folderWith({ 'a.txt': OLD });
      const { status, stderr } = run(args, fault);
      expect([status, touched(), stderr]).toEqual([1, [], expect.stringContaining(message)]);
    });

    test.each([
      ['appends to it', "fs.appendFileSync('a.txt', 'more')", `${GERMAN}more`],
      ['edits it', "fs.writeFileSync('a.txt', 'X', { flag: 'r+' })", `X${GERMAN.slice(1)}`],
      ['replaces it', "fs.writeFileSync('b', 'new'); fs.renameSync('b', 'a.txt')", 'new'],
    ])('keeps the file of another program that %s', (_name, change, text) => {
      const { run, names, read } = folderWith({ 'a.txt': OLD });
      const { status, stderr } = run(args, duringFlush(change));
      expect([status, names(), read('a.txt')]).toEqual([1, ['a.txt'], inPage(text, '1252')]);
      expect(stderr).toContain('another program changed it');
    });
  },
);

test('-o replaces an output that is not an input, even if another program changes it', () => {
  const { run, read } = folderWith({ 'a.txt': OLD, out: 'old' });
  const { status } = run('-f 1252 a.txt -o out', duringFlush("fs.appendFileSync('out', 'more')"));
  expect([status, String(read('out'))]).toEqual([0, GERMAN]);
});

describe('the result is copied over the original', () => {
  const ARGS = '-i -f 1252 a.txt';
  const spawnInstead = (program) => `const child = require('node:child_process');
    const { spawn } = child;
    child.spawn = (_, args, options) => spawn('${program}', args, options);`;

  onLinux.each([
    ['the owner cannot be copied', CHOWN_FAILS],
    ['the file is a mount point', renameFails('EBUSY')],
    ['cp fails', spawnInstead('/bin/false')],
    ['cp does nothing', spawnInstead('/bin/true')],
    ['cp cannot be started', spawnInstead('/missing')],
  ])('if %s', (_name, fault) => {
    const { run, names, read, path } = folderWith({ 'a.txt': OLD, 'b.txt': OLD });
    const before = fs.statSync(path('a.txt'));
    expect([run(`${ARGS} b.txt`, fault).status, names()]).toEqual([0, ['a.txt', 'b.txt']]);
    expect(names().map(read).map(String)).toEqual([GERMAN, GERMAN]);
    expect(fs.statSync(path('a.txt'))).toMatchObject({ ino: before.ino, mode: before.mode });
  });

  onLinux('and is on disk before the temporary file is deleted', () => {
    const logCalls = `${CHOWN_FAILS}
      for (const name of ['ftruncateSync', 'fsyncSync', 'unlinkSync']) {
        const original = fs[name];
        fs[name] = (...args) => (process.stderr.write(name + ' '), original(...args));
      }`;
    expect(folderWith({ 'a.txt': OLD }).run(ARGS, logCalls).stderr).toBe(
      'fsyncSync ftruncateSync fsyncSync unlinkSync ',
    );
  });

  test('and no copy stays behind if `fs.rmSync` does nothing, as in Node 23 on Windows', () => {
    const { run, names } = folderWith({ 'a.txt': OLD });
    expect([run(ARGS, `${CHOWN_FAILS} fs.rmSync = () => {};`).status, names()]).toEqual([
      0,
      ['a.txt'],
    ]);
  });

  test('and the original is whole if the file cannot grow', () => {
    const { run, names, read } = folderWith({ 'a.txt': OLD });
    expect([run(ARGS, copyFails('position > 0')).status, names(), read('a.txt')]).toEqual([
      1,
      ['a.txt'],
      OLD,
    ]);
  });

  test('and the temporary file is kept if the original is already damaged', () => {
    const { run, read } = folderWith({ 'a.txt': OLD });
    const { status, stderr } = run(ARGS, copyFails('position === 0'));
    const [, temporary] = /the whole result is in (.*)/.exec(stderr);
    expect([status, String(read(temporary))]).toEqual([1, GERMAN]);
  });
});

test('a file or folder that cannot be read is skipped, and the others are converted', () => {
  const { run, touched } = folderWith({ 'a.txt': OLD, 'b.txt': OLD, 'c/a.txt': OLD, 'd.txt': OLD });
  const fault = `for (const [call, name] of [['openSync', './a.txt'], ['lstatSync', './b.txt'], ['readdirSync', './c']]) {
    const real = fs[call];
    fs[call] = (...args) => { if (args[0] === name) throw ${errorWith('EACCES')}; return real(...args); };
  }`;
  const { status, stderr } = run('-i -f 1252 --extensions txt .', fault);
  expect([status, touched(), stderr.match(/skipped: cannot read it/g).length]).toEqual([
    1,
    ['d.txt'],
    3,
  ]);
});

test('a file with one NUL in its text is not converted', () => {
  const { run, touched } = folderWith({ 'a.txt': inPage(`${GERMAN}\0${GERMAN}`, '1252') });
  const { status, stderr } = run('-i -f 1252 a.txt');
  expect([status, touched(), stderr]).toEqual([1, [], expect.stringContaining('binary structure')]);
});

describe('in the middle of a folder', () => {
  const COUNT = 1000;
  const ARGS = '-i -f cp1252 --extensions txt,tmp .';

  onLinux.each(['SIGKILL', 'SIGTERM'])(
    '%s leaves each file whole, and another run finishes',
    (signal) => {
      const files = numberedFiles(COUNT, 2);
      const { run, read, names } = folderWith(files);
      const fault = `const { renameSync } = fs; let count = 0;
      fs.renameSync = (...args) => { renameSync(...args); if (++count === 9) process.kill(process.pid, '${signal}'); };`;
      expect(run(ARGS, fault).signal).toBe(signal);
      const done = convertedAmong(files, read).length;
      expect([done > 0, done < COUNT]).toEqual([true, true]);
      if (signal === 'SIGTERM') expect(names().length).toBe(COUNT);
      expect(run(ARGS).stdout).toContain(`${COUNT - done} converted, ${done} unchanged`);
    },
  );

  onLinux('a closed pipe stops the run, and leaves no temporary file', async () => {
    const files = numberedFiles(COUNT, 2);
    const { cwd, read, names } = folderWith(files);
    const child = spawn(process.execPath, [COMMAND, ...ARGS.split(' ')], { cwd });
    child.stdout.destroy();
    expect(await once(child, 'exit')).toEqual([1, null]);
    expect([convertedAmong(files, read).length, names().length]).toEqual([1, COUNT]);
  });
});

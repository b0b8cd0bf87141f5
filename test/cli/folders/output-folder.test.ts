// Tests `-o FOLDER`, which writes the converted files to another folder.
import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderMaker, GERMAN, inPage, RUSSIAN } from '../../support/folders';

const folderWith = folderMaker();
const OLD = inPage(GERMAN, '1252');
const AUTO = '-f auto --extensions txt';
const onLinux = test.runIf(process.platform === 'linux');

const SITE = {
  'in/a.txt': OLD,
  'in/sub/b.txt': inPage(RUSSIAN, '866'),
  'in/done.txt': GERMAN,
  'in/packed.txt': gzipSync(GERMAN.repeat(9)),
  'in/short.txt': inPage('Müller\n', '850'),
  'in/other.md': OLD,
  'more/c.md': OLD,
};

test('converts or copies each file, keeps relative paths, and writes no skipped file', () => {
  const { run, touched, read } = folderWith(SITE);
  const { status, stdout } = run(`${AUTO} --json in more/c.md -o new/out/`);
  const written = ['a.txt', 'c.md', 'done.txt', 'packed.txt', 'sub/b.txt'].map(
    (name) => `new/out/${name}`,
  );
  expect([status, touched()]).toEqual([1, written]);
  expect(written.map(read)).toEqual(
    [GERMAN, GERMAN, GERMAN, SITE['in/packed.txt'], RUSSIAN].map((each) => Buffer.from(each)),
  );
  expect(
    JSON.parse(stdout)
      .files.flatMap(({ output }) => output ?? [])
      .sort(),
  ).toEqual(written);
});

test('--dry-run creates nothing', () => {
  const { run, cwd } = folderWith(SITE);
  expect(run(`${AUTO} --dry-run in -o out/`).stdout).toContain(
    '2 to convert, 1 unchanged, 1 binary, 1 skipped',
  );
  expect(fs.readdirSync(cwd).sort()).toEqual(['in', 'more']);
});

test('an existing folder needs no slash, and its old results are replaced', () => {
  const { run, read } = folderWith({ 'a.txt': OLD, 'out/a.txt': 'old' });
  expect([run('-f 1252 a.txt -o out').status, String(read('out/a.txt'))]).toEqual([0, GERMAN]);
});

test('of two inputs for one output, the second is skipped', () => {
  const { run, read } = folderWith({ 'one/a.txt': OLD, 'two/a.txt': 'other' });
  for (const flags of ['--dry-run ', '']) {
    const { status, stderr } = run(`${flags}${AUTO} one two -o out/`);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/two\/a.txt: skipped: another input/),
    ]);
  }
  expect(String(read('out/a.txt'))).toBe(GERMAN);
});

test('an output folder inside the input is not walked, in any run', () => {
  const { run, touched } = folderWith({ 'a.txt': OLD, 'z/b.txt': OLD });
  for (const _ of [1, 2])
    expect([run(`${AUTO} . -o out/`).status, touched()]).toEqual([0, ['out/a.txt', 'out/z/b.txt']]);
});

test.each([
  ['the input folder', 'in -o in/', 2],
  ['the input folder under another name', 'in -o in/sub/../', 2],
  ["a named file's own folder", 'in/a.txt -o in', 1],
  ['a folder of originals inside the input', 'in --exclude in -o in/sub', 1],
  ['a parent of the input', 'in --exclude a.txt -o .', 1],
  ['a file', 'in -o in/a.txt/', 1],
])('no input is touched if the output is %s', (_name, args, status) => {
  const { run, touched } = folderWith({
    'in/a.txt': OLD,
    'in/sub/a.txt': 'original',
    'in/in/b.txt': OLD,
  });
  expect([run(`${AUTO} ${args}`).status, touched()]).toEqual([status, []]);
});

onLinux('links in the output folder do not lead to the inputs', () => {
  const { run, read, path } = folderWith({
    'in/a.txt': OLD,
    'in/b.txt': OLD,
    'in/sub/c.txt': OLD,
    'out/x': '',
  });
  fs.symlinkSync('../in/a.txt', path('out/a.txt'));
  fs.linkSync(path('in/b.txt'), path('out/b.txt'));
  fs.symlinkSync('../in/sub', path('out/sub'));
  expect(run(`${AUTO} in -o out`).stderr).toMatch(/c.txt: skipped: .* among the inputs/);
  expect(['in/a.txt', 'in/b.txt', 'in/sub/c.txt'].map(read)).toEqual([OLD, OLD, OLD]);
  expect(['out/a.txt', 'out/b.txt'].map(read).map(String)).toEqual([GERMAN, GERMAN]);
});

onLinux('private files and folders stay private, and scripts stay executable', () => {
  const { run, path } = folderWith({ 'in/own/a.txt': OLD, 'in/b.txt': OLD });
  const modes = { own: 0o700, 'own/a.txt': 0o600, 'b.txt': 0o700 };
  for (const [name, mode] of Object.entries(modes)) fs.chmodSync(path(`in/${name}`), mode);
  run(`${AUTO} in -o out/`);
  expect(Object.keys(modes).map((name) => fs.statSync(path(`out/${name}`)).mode & 0o777)).toEqual(
    Object.values(modes),
  );
});

test('the number of file system calls grows only linearly with the depth of the tree', () => {
  const countCalls = `let calls = 0;
    for (const owner of [[fs, 'lstatSync'], [fs.realpathSync, 'native']]) {
      const original = owner[0][owner[1]];
      // Resolving a path visits each of its folders.
      const costOf = (path) => (owner[0] === fs ? 1 : String(path).split('/').length);
      owner[0][owner[1]] = (path, ...rest) => ((calls += costOf(path)), original(path, ...rest));
    }
    process.on('exit', () => fs.writeSync(2, String(calls)));`;
  const [shallow, deep] = [20, 80].map((depth) => {
    const names = Array.from({ length: depth }, (_, at) => `${'d/'.repeat(at + 1)}a.txt`);
    const { run } = folderWith(
      Object.fromEntries(names.map((name) => [name, inPage(GERMAN, '1252')])),
    );
    return Number(run('-f 1252 --extensions txt d -o out/', countCalls).stderr);
  });
  expect(deep / shallow).toBeLessThan(4.5);
});

onLinux('an output folder that cannot be created is an error', () => {
  const { status, stderr } = folderWith({ 'a.txt': OLD }).run(
    '-f 1252 a.txt -o /proc/missing/out/',
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining('cannot write /proc/missing/out/')]);
});

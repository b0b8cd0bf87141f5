// `--in-place` of the packed command.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { dbfOf } from '../support/dbf';
import { canMount, packedCommand } from '../support/packed-command';

const { command, newFolder, shell, withMounts } = packedCommand();
const GERMAN = 'Viele Grüße aus Köln, und schöne Feiertage für die Kinder!\n';
const RUSSIAN = 'Жду вашего ответа, спасибо.\n';
const inPage = (text, page) =>
  page === 'cp273'
    ? spawnSync('iconv', ['-t', 'ibm273'], { input: text }).stdout
    : iconv.encode(text, page);

function folderWith(files) {
  const cwd = newFolder();
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(cwd, name)), { recursive: true });
    fs.writeFileSync(join(cwd, name), content);
    fs.utimesSync(join(cwd, name), 1e9, 1e9);
  }
  const run = (args) => spawnSync(command, args.split(' '), { cwd, encoding: 'utf8' });
  const names = () =>
    fs
      .readdirSync(cwd, { recursive: true })
      .filter((name) => fs.lstatSync(join(cwd, name)).isFile())
      .sort();
  const read = (name) => fs.readFileSync(join(cwd, name));
  /** The files that are new, or whose content or time stamp has changed. */
  const touched = () =>
    names().filter(
      (name) =>
        fs.statSync(join(cwd, name)).mtimeMs !== 1e12 ||
        !read(name).equals(Buffer.from(files[name])),
    );
  return { cwd, run, names, read, touched };
}

const ARCHIVE = {
  'a.txt': inPage(GERMAN, '1252'),
  'sub/deep/B.CSV': inPage(RUSSIAN, 'koi8-r'),
  'sub/wide.txt': iconv.encode(GERMAN, 'utf-16le', { addBOM: true }),
  'done.txt': GERMAN,
  'marked.txt': `\ufeff${GERMAN}`,
  'plain.txt': 'plain\n',
  'empty.txt': '',
  'short.txt': inPage('Müller\n', '850'),
  'mixed.txt': Buffer.concat([inPage(GERMAN, '1252'), Buffer.from(GERMAN)]),
  'packed.txt': gzipSync(GERMAN.repeat(9)),
  'table.txt': dbfOf(inPage(RUSSIAN, '866')),
  'other.md': inPage(GERMAN, '1252'),
  '.git/a.txt': inPage(GERMAN, '1252'),
  'sub/CVS/a.txt': inPage(GERMAN, '1252'),
};
const CHANGED = ['a.txt', 'sub/deep/B.CSV', 'sub/wide.txt'];

test.each([
  ['-f cp1252', 'many control characters', Buffer.from('1\x01M\xfcller\x01K\xf6ln\n', 'latin1')],
  ['-f auto', 'not sure whether it is in UTF-8', inPage('id,answer\n1,Ні\n2,Ні\n', '1251')],
  ['-f auto', 'UTF-32', Buffer.from('fffe000041000000', 'hex')],
  ['-f koi8-r -t cp1251', 'not sure whether', inPage(GERMAN, '1252')],
  ['-f cp850 -t cp1252', 'not sure whether', inPage('½ cup sugar\n', '850')],
  [
    '-f cp1252',
    'SAUCE',
    Buffer.concat([inPage(`${GERMAN}\x1aSAUCE00`, '1252'), Buffer.alloc(121).fill(0xc8, 83, 84)]),
  ],
])('%s leaves a file, and says: %s', (args, reason, content) => {
  const { run, touched } = folderWith({ 'a.txt': content });
  const { status, stderr } = run(`-i ${args} a.txt`);
  expect([status, touched(), stderr]).toEqual([1, [], expect.stringContaining(reason)]);
});

test('--extensions may be repeated', () => {
  const { run, touched } = folderWith(ARCHIVE);
  run('-i -f auto --extensions txt --extensions csv .');
  expect(touched()).toEqual(CHANGED);
});

describe('a folder with -f auto', () => {
  const ARGS = '-i -f auto --extensions txt,.csv .';

  test('converts what needs it, names what it leaves, and does no harm the second time', () => {
    const { run, read, touched, cwd } = folderWith(ARCHIVE);
    const { status, stdout, stderr } = run(ARGS);
    expect([status, touched()]).toEqual([1, CHANGED]);
    expect(CHANGED.map(read).map(String)).toEqual([GERMAN, RUSSIAN, GERMAN]);
    expect(stdout.split('\n')).toEqual([
      './a.txt: converted from windows-1252',
      './sub/deep/B.CSV: converted from koi8-r',
      './sub/wide.txt: converted from utf-16le with a byte-order mark',
      '3 converted, 4 unchanged, 1 binary, 3 skipped',
      '',
    ]);
    expect(stderr).toMatch(
      /mixed.txt: skipped: a mixture.*packed.txt: binary: .*short.txt: skipped: not sure.*table.txt: skipped: .*binary structure/s,
    );
    for (const name of CHANGED) fs.utimesSync(join(cwd, name), 2e9, 2e9);
    expect(run(ARGS).stdout).toBe('0 converted, 7 unchanged, 1 binary, 3 skipped\n');
    expect(CHANGED.map((name) => fs.statSync(join(cwd, name)).mtimeMs)).toEqual([2e12, 2e12, 2e12]);
  });

  test('--dry-run says the same of every file, and changes nothing', () => {
    const { run, touched } = folderWith(ARCHIVE);
    const { status, stdout } = run(`${ARGS} --dry-run`);
    expect([status, touched()]).toEqual([1, []]);
    expect(stdout).toMatch(
      /a.txt: would be converted from windows-1252\n.*done.txt: unchanged: it is in utf-8 already.*3 to convert, 4 unchanged/s,
    );
  });

  test('--json says enough to undo it', () => {
    const { run, read } = folderWith(ARCHIVE);
    const { files, counts } = JSON.parse(run(`${ARGS} --json`).stdout);
    expect([counts, files.length]).toEqual([
      { converted: 3, unchanged: 4, binary: 1, left: 3 },
      11,
    ]);
    for (const { file, from, bom } of files.filter(({ status }) => status === 'converted'))
      expect(run(`-t ${from} ${bom ? '--bom ' : ''}${file} -o ${file}`).status).toBe(0);
    expect(CHANGED.map(read)).toEqual(CHANGED.map((name) => ARCHIVE[name]));
  });

  test('follows no link while it walks, but one that is named', () => {
    const { run, read, cwd } = folderWith({ 'out/a.txt': ARCHIVE['a.txt'], 'in/b.txt': '' });
    fs.symlinkSync('../out', join(cwd, 'in/folder'));
    fs.symlinkSync('../out/a.txt', join(cwd, 'in/link.txt'));
    expect([run('-i -f auto --extensions txt in').status, read('out/a.txt')]).toEqual([
      0,
      ARCHIVE['a.txt'],
    ]);
    expect([
      run('-i -f auto in/link.txt').status,
      fs.readlinkSync(join(cwd, 'in/link.txt')),
    ]).toEqual([0, '../out/a.txt']);
    expect(String(fs.readFileSync(join(cwd, 'out/a.txt')))).toBe(GERMAN);
  });
});

test('a named page spares UTF-8, UTF-16, mixtures and binary files, and takes the rest at its word', () => {
  const { run, touched, read } = folderWith(ARCHIVE);
  const { status, stderr } = run('-if cp1252 --extensions txt .');
  expect([status, touched(), String(read('short.txt'))]).toEqual([
    1,
    ['a.txt', 'short.txt'],
    'M\x81ller\n',
  ]);
  expect(stderr).toMatch(/wide.txt: skipped: it is in utf-16le, not windows-1252/);
  expect(run('-i -f cp1252 done.txt packed.txt plain.txt').status).toBe(0);
});

test.each([
  ['-f cp866 -t cp1251', RUSSIAN, '866', '1251'],
  ['-f cp850 -t cp1252', GERMAN, '850', '1252'],
  ['-f cp273', GERMAN, 'cp273', 'utf-8'],
  ['-f cp273', 'plain words\n', 'cp273', 'utf-8'],
  ['-f cp1252 -t cp273', GERMAN, '1252', 'cp273'],
  ['-t cp1252 -c', GERMAN, 'utf-8', '1252'],
  ['-t cp273', 'plain words\n', 'utf-8', 'cp273'],
  ['-f cp1251 -t utf-16le', RUSSIAN, '1251', 'utf-16le'],
  ['-f utf-16be', RUSSIAN, 'utf-16be', 'utf-8'],
  ['-f auto -t cp866', RUSSIAN, 'koi8-r', '866'],
  ['--fallback cp866 -t cp1251', RUSSIAN, '866', '1251'],
  ['-f cp1250', 'ř\n', '1250', 'utf-8'],
])('%s converts once, and then finds nothing to do (%#)', (flags, text, from, to) => {
  const { run, read } = folderWith({ file: inPage(text, from) });
  for (const summary of ['1 converted, 0 unchanged', '0 converted, 1 unchanged']) {
    const { status, stdout, stderr } = run(`-i ${flags} file`);
    expect([status, stderr, read('file')]).toEqual([0, '', inPage(text, to)]);
    expect(stdout).toContain(summary);
  }
});

test.each([
  ['-f cp1250 -t cp1252', inPage('è\n', '1252'), /not sure whether/],
  ['-f cp866', inPage('так\n', '866'), /not sure whether it is in UTF-8/],
  ['-c', inPage(GERMAN, '1252'), /not in utf-8, but may be in windows-1252/],
  ['-f cp1252 -t cp850', GERMAN, /it is in utf-8, not windows-1252/],
  ['-t ascii', GERMAN, /line 1, column 9, byte offset 8: us-ascii cannot encode/],
  ['-f auto --fallback cp437 -t cp1252', inPage('ü', '437'), /second run/],
  ['-f auto --fallback cp437 -t cp850', inPage('10 ¥\n', '437'), /second run/],
])('%s leaves a file that it could harm (%#)', (flags, content, reason) => {
  const { run, touched } = folderWith({ file: content });
  const { status, stderr } = run(`-i ${flags} file`);
  expect([status, touched()]).toEqual([1, []]);
  expect(stderr).toMatch(reason);
});

test('a file that is named twice is converted once, and a missing one stops nothing', () => {
  const { run, read } = folderWith({ 'a.txt': inPage(RUSSIAN, '866') });
  const { status, stdout } = run('-i -f 866 -t 1251 --extensions txt missing a.txt . a.txt');
  expect([status, read('a.txt')]).toEqual([1, inPage(RUSSIAN, '1251')]);
  expect(stdout).toContain('1 converted, 2 unchanged, 0 binary, 1 skipped');
});

test('each file keeps its own mode, ACL and attributes, and a name that is not UTF-8', () => {
  const show = 'for f in *; do getfacl -cnp "$f"; getfattr -d "$f"; stat -c "%a %u" "$f"; done';
  const output = shell(`for f in a b c $'\\xe9'; do printf 'Gr\\xfc\\xdfe' >$f.txt; done
    chmod 600 a.txt; chmod 755 b.txt; setfacl -m u:1234:rw c.txt; setfattr -n user.origin -v host a.txt
    ${show}; echo ===; $BYTEPAGE -is -f 1252 --extensions txt . >/dev/null; ${show}; echo ===; cat *`);
  const [before, after, text] = output.split('===').map((part) => part.trim());
  expect([after, text, before.includes('user.origin')]).toEqual([before, 'Grüße'.repeat(4), true]);
});

test.each([
  '-i',
  '-i -',
  '-i .',
  '-i a -o b',
  '-i a --block 80 -t 37',
  '--dry-run a',
  '--extensions txt a',
  '-i a --extensions txt,',
])('%s is wrong usage', (args) => expect(folderWith({ a: '' }).run(args).status).toBe(2));

describe('in the middle of a folder', () => {
  const textOf = (number, lines) => `${number} ${GERMAN}`.repeat(lines);
  const many = (count, lines) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, at) => [`${at}.txt`, inPage(textOf(at, lines), '1252')]),
    );

  /** Fails unless each file is wholly old or wholly new, and returns the new ones. */
  function newOnes(files, read, lines) {
    return Object.keys(files).filter((name) => {
      const isNew = String(read(name)) === textOf(parseInt(name, 10), lines);
      expect(isNew || read(name).equals(files[name]), name).toBe(true);
      return isNew;
    });
  }

  test.each(['SIGKILL', 'SIGTERM'])(
    '%s leaves each file whole, and another run finishes',
    async (signal) => {
      const files = many(1500, 20);
      const { cwd, run, read, names } = folderWith(files);
      const args = '-i -f cp1252 --extensions txt,tmp .';
      const child = spawn(command, args.split(' '), { cwd });
      await once(child.stdout, 'data');
      child.kill(signal);
      expect(await once(child, 'exit')).toEqual([null, signal]);
      const done = newOnes(files, read, 20).length;
      expect([done > 0, done < 1500]).toEqual([true, true]);
      if (signal === 'SIGTERM') expect(names().length).toBe(1500);
      expect(run(args).stdout).toContain(`${1500 - done} converted, ${done} unchanged`);
    },
  );

  test.runIf(canMount)('a full disk leaves each file whole, and says which are old', () => {
    const files = { ...many(40, 300), '20.txt': inPage(textOf(20, 9000), '1252') };
    const { cwd, read, names } = folderWith(files);
    const output = withMounts(
      `mkdir ../disk$$; mount -t tmpfs -o size=1700k none ../disk$$; cp * ../disk$$; here=$PWD; cd ../disk$$
      $BYTEPAGE -i -f cp1252 --extensions txt .; echo status $?; cp -r . $here`,
      cwd,
    );
    const done = newOnes(files, read, 300);
    expect([done.length > 0, names().length]).toEqual([true, 40]);
    expect(output).toMatch(/20.txt: skipped: no space left.*status 1$/s);
    expect(output.match(/\d+\.txt(?=: converted)/g).sort()).toEqual(done.sort());
  });

  test('progress shows on a terminal', () => {
    const { cwd } = folderWith(many(6000, 20));
    const output = shell(
      "script -qec '$BYTEPAGE -i -f auto --extensions txt . >/dev/null' /dev/null",
      cwd,
    );
    expect(output).toMatch(/\d+ converted, 0 unchanged, 0 binary, 0 skipped: \.\/\d+\.txt/);
  });
});

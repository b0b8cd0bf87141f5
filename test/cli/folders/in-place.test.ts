// Tests what `--in-place` does with each kind of file.
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ARCHIVE, CHANGED } from '../../support/archive';
import { folderMaker, GERMAN, inPage, RUSSIAN } from '../../support/folders';
import { JAPANESE, raw } from '../../support/inputs';

const folderWith = folderMaker();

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

describe('a folder with -f auto', () => {
  const ARGS = '-i -f auto --extensions txt,.csv .';

  test('converts the files that need it, lists the skipped files, and changes nothing in a second run', () => {
    const { run, read, touched, cwd } = folderWith(ARCHIVE);
    const { status, stdout, stderr } = run(ARGS);
    expect([status, touched()]).toEqual([1, CHANGED]);
    expect(CHANGED.map(read).map(String)).toEqual([GERMAN, RUSSIAN, GERMAN]);
    expect(stdout.split('\n')).toEqual([
      './a.txt: converted from windows-1252',
      './sub/deep/B.CSV: converted from koi8-r',
      './sub/wide.txt: converted from utf-16le with a byte-order mark',
      'Not examined: 1 with other extensions',
      'Encodings: 2 utf-8, 2 us-ascii, 2 binary, 1 windows-1252, 1 mixed, 1 not sure, 1 koi8-r, 1 utf-16le',
      '3 converted, 4 unchanged, 1 binary, 3 skipped',
      '',
    ]);
    expect(stderr).toMatch(
      /mixed.txt: skipped: a mixture.*packed.txt: binary: .*short.txt: skipped: not sure.*table.txt: skipped: .*binary structure/s,
    );
    for (const name of CHANGED) fs.utimesSync(join(cwd, name), 2e9, 2e9);
    expect(run(ARGS).stdout).toMatch(
      /^Not examined: .*\nEncodings: .*\n0 converted, 7 unchanged, 1 binary, 3 skipped\n$/,
    );
    expect(CHANGED.map((name) => fs.statSync(join(cwd, name)).mtimeMs)).toEqual([2e12, 2e12, 2e12]);
  });

  test('--dry-run reports the same for every file, and changes nothing', () => {
    const { run, touched } = folderWith(ARCHIVE);
    const { status, stdout } = run(`${ARGS} --dry-run`);
    expect([status, touched()]).toEqual([1, []]);
    expect(stdout).toMatch(
      /a.txt: would be converted from windows-1252\n.*done.txt: unchanged: it is in utf-8 already.*3 to convert, 4 unchanged/s,
    );
  });

  test('--json reports enough to undo the conversion', () => {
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

  test('follows a link only if it is named on the command line', () => {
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

test('-f with a code page converts every file except UTF-8, UTF-16, mixtures and binary files', () => {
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
])('%s skips a file that it could damage (%#)', (flags, content, reason) => {
  const { run, touched } = folderWith({ file: content });
  const { status, stderr } = run(`-i ${flags} file`);
  expect([status, touched()]).toEqual([1, []]);
  expect(stderr).toMatch(reason);
});

test('a file that is named twice is converted once, and a missing file does not stop the others', () => {
  const { run, read } = folderWith({ 'a.txt': inPage(RUSSIAN, '866') });
  const { status, stdout } = run('-i -f 866 -t 1251 --extensions txt missing a.txt . a.txt');
  expect([status, read('a.txt')]).toEqual([1, inPage(RUSSIAN, '1251')]);
  expect(stdout).toContain('1 converted, 2 unchanged, 0 binary, 1 skipped');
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
  '-i a --exclude=',
  '--exclude old a',
  '--keep-declarations a',
  '-o out/',
  '-o out/ .',
  '-o out/ a --unblock 80 -f 37',
])('%s is a usage error', (args) => expect(folderWith({ a: '' }).run(args).status).toBe(2));

test('--bom gives every text file one byte-order mark', () => {
  const names = ['a.txt', 'done.txt', 'marked.txt', 'plain.txt'];
  const { run, read } = folderWith(ARCHIVE);
  expect(run(`-i -f cp1252 --bom ${names.join(' ')}`).status).toBe(0);
  expect(names.map(read).map(String)).toEqual(
    [GERMAN, GERMAN, GERMAN, 'plain\n'].map((text) => `\ufeff${text}`),
  );
});

describe('a named code page that seems wrong', () => {
  const POLISH = 'Zażółć gęślą jaźń. Będę czekał na odpowiedź, dziękuję za pomoc.\n';

  test.each([
    ['latin1', /windows-1252/, raw('He said \x93it\x92s 5 \x80\x94')],
    ['cp1252', /windows-1251/, inPage(RUSSIAN, '1251')],
    ['cp1252', /windows-1250/, inPage(POLISH, '1250')],
    ['cp1252', /Shift_JIS/, inPage(JAPANESE, 'shift_jis')],
    ['cp1252', /cp273/, inPage(GERMAN, 'cp273')],
    ['cp866', /koi8-r/, inPage(RUSSIAN, 'koi8-r')],
  ])('-f %s is obeyed, with a warning that matches %s', (page, better, bytes) => {
    const { run, touched } = folderWith({ file: bytes });
    const { files } = JSON.parse(run(`-i -f ${page} --dry-run --json file`).stdout);
    expect(files[0].warnings).toEqual([expect.stringMatching(better)]);
    const { status, stderr } = run(`-i -f ${page} file`);
    expect([status, touched()]).toEqual([0, ['file']]);
    expect(stderr).toContain(`file: warning: ${files[0].warnings[0]}`);
  });

  test.each([
    ['cp1250', POLISH],
    ['cp850', 'Müller\n'],
    ['mik', 'Всички хора се раждат свободни и равни по достойнство и права. ══\n'],
  ])('-f %s gets no warning if it is right', (page, text) => {
    const { run, read } = folderWith({ file: inPage(text, page) });
    expect([run(`-i -f ${page} file`).stderr, String(read('file'))]).toEqual(['', text]);
  });
});

// Tests which files of a folder `--extensions` and `--exclude` select.
import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ARCHIVE, CHANGED } from '../../support/archive';
import { folderMaker, GERMAN } from '../../support/folders';
import { runShell } from '../../support/helpers';

const folderWith = folderMaker();

test('--extensions may be repeated', () => {
  const { run, touched } = folderWith(ARCHIVE);
  run('-i -f auto --extensions txt --extensions csv .');
  expect(touched()).toEqual(CHANGED);
});

test('--exclude leaves out files and folders at any depth', () => {
  const names = [
    'a.txt',
    'a.min.txt',
    'aXminXtxt.txt',
    'old/a.txt',
    'sub/old/a.txt',
    'older/a.txt',
  ];
  const { run, touched } = folderWith(
    Object.fromEntries(names.map((name) => [name, ARCHIVE['a.txt']])),
  );
  expect(run('-i -f 1252 --ex txt --exclude old/ --exc *.min.* .').status).toBe(0);
  expect(touched()).toEqual(['a.txt', 'aXminXtxt.txt', 'older/a.txt']);
});

test.each([
  ['sub/old', ['site/old/a.txt', 'site/sub/a.txt']],
  ['./site/old/', ['site/sub/a.txt', 'site/sub/old/a.txt']],
  ['site/*/a.txt', ['site/sub/old/a.txt']],
  ['ub/old', ['site/old/a.txt', 'site/sub/a.txt', 'site/sub/old/a.txt']],
  ['site', ['site/old/a.txt', 'site/sub/a.txt', 'site/sub/old/a.txt']],
])('--exclude %s matches whole parts at the end of a path', (pattern, converted) => {
  const bytes = ARCHIVE['a.txt'];
  const { run, touched } = folderWith({
    'site/old/a.txt': bytes,
    'site/sub/a.txt': bytes,
    'site/sub/old/a.txt': bytes,
  });
  run(`-i -f 1252 --extensions txt --exclude ${pattern} site`);
  expect(touched()).toEqual(converted);
});

test('--detect walks a folder', () => {
  const { run } = folderWith(ARCHIVE);
  const args = '--detect --extensions txt,csv --exclude wide* sub a.txt';
  expect(run(args).stdout).toMatch(
    /^sub\/deep\/B.CSV:\n +koi8-r.*\nEncodings: 1 koi8-r, 1 windows-1252\n$/s,
  );
  expect(JSON.parse(run(`${args} --json`).stdout).map(({ file }) => file)).toEqual([
    'sub/deep/B.CSV',
    'a.txt',
  ]);
  expect(JSON.parse(run('--detect --json --extensions none .').stdout)).toEqual([]);
  expect(run('--detect sub').stderr).toContain('it is a folder. Use --extensions');
});

describe.skipIf(process.platform === 'win32')('with a symbolic link to the folder', () => {
  const bytes = ARCHIVE['a.txt'];

  test.each([
    ['$/link/docs/old', 'real/docs'],
    ['$/real/docs/old', 'link/docs'],
    ['$/link/docs/o*', 'real/docs'],
    ['./link/*/old', 'real'],
    ['link/docs/old', 'real/docs'],
    ['real/docs/old', 'link/docs'],
    ['./inner/../docs/old', 'real/docs'],
  ])('--exclude %s leaves the files alone when %s is converted', (pattern, folder) => {
    const { cwd, path, run, read } = folderWith({
      'real/docs/a.txt': bytes,
      'real/docs/old/b.txt': bytes,
    });
    symlinkSync('real', path('link'));
    symlinkSync('real/docs', path('inner'));
    const { stderr } = run(
      `-i -f 1252 --extensions txt --exclude ${pattern.replace('$', cwd)} ${folder}`,
    );
    expect([stderr, String(read('real/docs/a.txt')), read('real/docs/old/b.txt')]).toEqual([
      '',
      GERMAN,
      bytes,
    ]);
  });
});

test
  .skipIf(process.platform === 'win32')
  .each([
    ['cd docs; $ --exclude docs/old .'],
    ['$ --exclude current .'],
    ['$ --exclude "*/current" .'],
  ])('%s sees that a link leads to the folder real/old', (script) => {
  const bytes = ARCHIVE['a.txt'];
  const { cwd, path, read } = folderWith({
    'real/a.txt': bytes,
    'real/old/a.txt': bytes,
    'z/b.txt': bytes,
  });
  symlinkSync('real', path('docs'));
  symlinkSync('../real/old', path('z/current'));
  const { stderr } = runShell(script.replace('$', 'bytepage -i -f 1252 --extensions txt'), cwd);
  expect([String(stderr), String(read('real/a.txt')), read('real/old/a.txt')]).toEqual([
    '',
    GERMAN,
    bytes,
  ]);
});

test.each(['-i -f 1252', '-f 1252 -o out/', '--detect', '--detect --json'])(
  '%s warns about each exclusion that matches nothing',
  (flags) => {
    const { run } = folderWith({ 'docs/old/a.txt': GERMAN, 'docs/b.txt': GERMAN });
    const args = `${flags} --extensions txt --exclude old,tmp --exclude old --exclude o* --exclude x docs`;
    expect(run(args).stderr).toBe(
      'bytepage: warning: --exclude old,tmp matched nothing inside the folders. Repeat the flag for each name\n' +
        'bytepage: warning: --exclude x matched nothing inside the folders\n',
    );
    expect(run(`-s ${args}`).stderr).toBe('');
  },
);

test('--exclude with many wildcards finishes, and has no other special characters', () => {
  const names = ['a'.repeat(100), `${'a'.repeat(99)}b`, '[x]{y}1', 'xy1'];
  const { run, touched } = folderWith(
    Object.fromEntries(names.map((name) => [name, ARCHIVE['a.txt']])),
  );
  run(`-i -f 1252 --extensions * --exclude ${'*a'.repeat(20)}*b --exclude [x]{y}* .`);
  expect(touched()).toEqual([names[0], 'xy1']);
});

describe('files with many extensions, or none', () => {
  const bytes = ARCHIVE['a.txt'];
  const files = {
    'a.txt': bytes,
    README: bytes,
    'sub/b.doc': bytes,
    'sub/.git': 'gitdir: x',
    '.git/c': bytes,
  };

  test.each(['*', '*.*', 'txt,*'])('are all selected by --extensions %s', (list) => {
    const { run, touched } = folderWith(files);
    expect(run(`-i -f 1252 -t utf-16 --extensions ${list} .`).stdout).not.toContain('Not examined');
    expect(touched()).toEqual(['README', 'a.txt', 'sub/b.doc']);
  });

  test.skipIf(process.platform === 'win32')('are counted if they are not examined', () => {
    const { run, path } = folderWith(files);
    symlinkSync('a.txt', path('link.txt'));
    const line = 'Not examined: 2 with other extensions, 1 link or special file\n';
    expect(run('-i --dry-run -f 1252 --extensions txt .').stdout).toContain(line);
    expect(run('--detect --extensions txt .').stdout).toContain(line);
    expect(run('--detect --json --extensions txt .').stderr).toContain(line);
    expect(JSON.parse(run('-i --json -f 1252 --extensions txt .').stdout).notExamined).toBe(3);
  });
});

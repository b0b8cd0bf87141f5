// Tests which files of a folder `--extensions` and `--exclude` select.
import { expect, test } from 'vitest';
import { ARCHIVE, CHANGED } from '../../support/archive';
import { folderMaker } from '../../support/folders';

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

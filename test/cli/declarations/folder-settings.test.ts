// Tests the warnings about `.gitattributes` and `.editorconfig`.
import { expect, test } from 'vitest';
import { folderMaker, GERMAN, inPage } from '../../support/folders';

const folderWith = folderMaker();
const TEXT = inPage(GERMAN, 'cp850');
const CP850 = 'working-tree-encoding=CP850';

function warningsWith(settings, flags = '-i') {
  const { run } = folderWith({ 'a/b/one.txt': TEXT, 'a/b/two.txt': TEXT, ...settings });
  const { status, stdout } = run(`${flags} -f cp850 --json --extensions txt a`);
  expect(status).toBe(0);
  return JSON.parse(stdout).files.flatMap(({ warnings = [] }) => warnings);
}

test.each([
  [{ '.gitattributes': `*.txt text ${CP850} eol=crlf\r\n` }],
  [{ 'a/.gitattributes': `/b/two.txt ${CP850}` }],
  [{ '.gitattributes': `"a/**/t?o.[a-z]xt"\t${CP850}` }],
  [{ '.gitattributes': `"\\157n[[:alpha:]].txt" ${CP850}` }],
  [{ '.gitattributes': `[attr]dos ${CP850}\n*.txt dos` }],
  [{ '.git/info/attributes': `* ${CP850}`, '.gitattributes': '* -working-tree-encoding' }],
])('there is one warning for %j', (settings) => {
  for (const flags of ['-i', '-i --dry-run'])
    expect(warningsWith(settings, flags)).toEqual([
      expect.stringContaining(`attributes says ${CP850}. Unless you change that to utf-8, git`),
    ]);
});

test.each([
  [{ '.editorconfig': '\ufeffroot = true\n[*]\ncharset = latin1\n' }],
  [{ 'a/.editorconfig': '[*]\ncharset=utf-8\n; a remark\n[b/*.{md,txt}]\nCharset = latin1 # old' }],
])('there is one warning for %j', (settings) => {
  expect(warningsWith(settings)).toEqual([expect.stringContaining('config says charset=latin1')]);
});

test.each([
  [{ '.gitattributes': `*.bat ${CP850}\n/*.txt ${CP850}\n#*.txt ${CP850}` }],
  [{ '.gitattributes': `* ${CP850}\n*.txt working-tree-encoding=UTF-8` }],
  [{ '.gitattributes': `* ${CP850}`, 'a/.gitattributes': '*.txt !working-tree-encoding' }],
  [{ '.gitattributes': `* ${CP850}`, 'a/.git': 'gitdir: elsewhere' }],
  [{ '.editorconfig': '[*]\ncharset = utf-8-bom\n[*.bat]\ncharset = latin1' }],
  [{ '.editorconfig': '[*]\ncharset = latin1', 'a/.editorconfig': 'root = true' }],
  [{ '.editorconfig': '[*]\ncharset = latin1\n[a/**]\ncharset = unset' }],
  [{ '.gitattributes': `*.{txt,c} ${CP850}\n* ${CP850} working-tree-encoding=UTF-8` }],
  [{ '.editorconfig/file': '' }],
])('there is no warning for %j', (settings) => expect(warningsWith(settings)).toEqual([]));

test('with an output folder, the settings of the output count', () => {
  const warningsFor = (pattern) =>
    warningsWith({ '.gitattributes': `${pattern} ${CP850}` }, '-o out/').length;
  expect(['a/**', 'out/**'].map(warningsFor)).toEqual([0, 1]);
});

// Tests the summary of a run, and the command that it suggests for the skipped files.
import { expect, test } from 'vitest';
import { folderMaker, GERMAN, inPage, RUSSIAN } from '../../support/folders';
import { runShell } from '../../support/helpers';

const folderWith = folderMaker();
const MIXED = Buffer.concat([inPage(GERMAN, '1252'), Buffer.from(GERMAN)]);
const UNSURE = { "it's/x.txt": 'It costs 5 £.\n', 'y.txt': 'Voilà\n' };

function sureFiles(count) {
  return Object.fromEntries(
    Array.from({ length: count }, (_, at) => [`${at}.txt`, inPage(GERMAN, '1252')]),
  );
}

const unsureFiles = () =>
  Object.fromEntries(Object.entries(UNSURE).map(([name, text]) => [name, inPage(text, '1252')]));
const commandIn = (stderr) => /run:\n {2}(.*)\n$/.exec(stderr)?.[1];

test.each([
  ['-i', ''],
  ['-o out/', 'out/'],
])('with %s, the code page of the sure files finishes the job', (mode, prefix) => {
  const { run, read, cwd } = folderWith({ ...sureFiles(12), ...unsureFiles(), 'mixed.txt': MIXED });
  const { status, stdout, stderr } = run(`${mode} -f auto --extensions txt .`);
  expect([status, stdout]).toEqual([
    1,
    expect.stringContaining('Encodings: 12 windows-1252, 2 not sure, 1 mixed\n'),
  ]);
  expect([stderr.split('\n').length, /--language|--detect/.test(stderr)]).toEqual([6, false]);
  expect(commandIn(stderr)).toContain('-f auto --fallback windows-1252');
  expect(runShell(commandIn(stderr), cwd).status).toBe(0);
  for (const [name, text] of Object.entries({
    ...UNSURE,
    'mixed.txt': GERMAN + GERMAN,
    '0.txt': GERMAN,
  }))
    expect(String(read(prefix + name))).toBe(text);
});

test('a file that does not fit the code page is left out of the command', () => {
  const odd = inPage('Müller\n', '850');
  const { run, read, cwd } = folderWith({
    ...sureFiles(12),
    ...unsureFiles(),
    "o'dd.txt": odd,
    named: odd,
    "sub/o'dd.txt": unsureFiles()['y.txt'],
  });
  const { stderr } = run('-i -f auto --extensions txt . named');
  expect(stderr).toContain('To convert 3 of the skipped files');
  expect(runShell(commandIn(stderr), cwd).status).toBe(0);
  expect([read("o'dd.txt"), read('named'), String(read("sub/o'dd.txt"))]).toEqual([
    odd,
    odd,
    UNSURE['y.txt'],
  ]);
});

test.each([
  ['no file is sure', '-f auto', unsureFiles()],
  [
    'the sure files are in another code page',
    '-f auto',
    { ...unsureFiles(), 'r.txt': inPage(RUSSIAN, '866') },
  ],
  ['the target is a code page', '-f auto -t cp850', { ...sureFiles(12), ...unsureFiles() }],
])('there is no command if %s', (_name, flags, files) => {
  const { status, stderr } = folderWith(files).run(`-i ${flags} --extensions txt .`);
  expect([status, commandIn(stderr), stderr.match(/use --detect/g).length]).toEqual([
    1,
    undefined,
    1,
  ]);
});

test('after a named code page, the command converts the mixtures but not cut UTF-8', () => {
  const cut = Buffer.from(GERMAN + RUSSIAN).subarray(0, -3);
  const { run } = folderWith({ 'mixed.txt': MIXED, 'cut.txt': cut });
  expect(commandIn(run('-i -f cp1252 --extensions txt .').stderr)).toBe(
    'bytepage --fallback cp1252 -i --extensions txt --exclude ./cut.txt .',
  );
});

test('without -f, the command has -f auto, and the JSON has the command and the counts', () => {
  const { encodings, command } = JSON.parse(
    folderWith(sureFiles(1)).run('-i --json --dry-run 0.txt').stdout,
  );
  expect([encodings, command]).toEqual([
    { 'windows-1252': 1 },
    'bytepage -f auto -i --dry-run --json 0.txt',
  ]);
});

test.each(['g g/odd.txt', 'g/odd.txt g', 'g'])(
  'with the inputs %s, the command leaves out exactly the file that does not fit',
  (inputs) => {
    const odd = inPage('Müller\n', '850');
    const sure = Object.entries(sureFiles(12)).map(([name, bytes]) => [`g/${name}`, bytes]);
    const { run, read, cwd } = folderWith({
      ...Object.fromEntries(sure),
      'g/odd.txt': odd,
      'g/x/g/odd.txt': inPage('Voilà\n', '1252'),
    });
    const command = commandIn(run(`-i -f auto --extensions txt ${inputs}`).stderr);
    expect(runShell(command, cwd).status).toBe(0);
    expect([read('g/odd.txt'), String(read('g/x/g/odd.txt'))]).toEqual([odd, 'Voilà\n']);
  },
);

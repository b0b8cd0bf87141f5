// Tests the messages and the progress line that the command prints.
import { expect, test } from 'vitest';
import { folderMaker, GERMAN, inPage, numberedFiles } from '../support/folders';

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

const ODD = 'x\x1b[2J\ny';
const SHOWN = 'x\ufffd[2J\ufffdy';

test
  .skipIf(process.platform === 'win32')
  .each([
    '-f auto @.txt',
    '-f 1252 --verbose @.txt',
    '-f 1252 -t ascii -c @.txt',
    '@.txt',
    '@.missing',
    '@',
    '-f 1252 @.txt -o @.missing/out',
    '--detect @.txt',
    '--detect @.missing',
    '-i -f 1252 @.txt',
    '-i -f 1252 @',
    '-i -f 1252 --extensions txt @',
    '-i -f 1252 --extensions txt --exclude @.missing other',
    '-f 1252 --extensions txt @ -o @',
    '-f 1252 @.txt -o @.txt/out/',
    '-f 1252 @.txt -o ./',
    '-f 1252 @.txt other/@.txt -o out/',
    '--@',
    '--table @',
    '--table name=@.txt',
    '-f ./@.txt',
    '-f 1252 -t ./@.map other/b.txt',
  ])('%s prints no control character of a name', (args) => {
  const bytes = inPage(GERMAN, '1252');
  const { run } = folderWith({
    [`${ODD}.txt`]: bytes,
    [`${ODD}.map`]: '0x41 0x41\n',
    [`${ODD}/a.txt`]: bytes,
    [`${ODD}/.editorconfig`]: '[*]\ncharset = latin1\n',
    [`other/${ODD}.txt`]: bytes,
    'other/b.txt': bytes,
  });
  const { stdout, stderr } = run(args.replaceAll('@', ODD));
  expect(stdout + stderr).toContain(SHOWN);
  expect((stdout + stderr).replaceAll(SHOWN, '')).not.toContain('[2J');
});

test.skipIf(process.platform === 'win32').each(['--detect', '-i -f 1252'])(
  '%s --json escapes a name',
  (flags) => {
    const name = 'a\x7f\x9b\u202e\n.txt';
    const { stdout } = folderWith({ [name]: GERMAN }).run(`${flags} --json ${name}`);
    const report = JSON.parse(stdout);
    expect([(report.files ?? report)[0].file, /[^\n -~äöüß]/.test(stdout)]).toEqual([name, false]);
  },
);

test('every message arrives if standard error takes only a part of it, or is not ready', () => {
  const fullPipe = `const { writeSync } = fs;
    let turn = 0;
    fs.writeSync = (descriptor, bytes, start, ...rest) => {
      if (descriptor !== 2) return writeSync(descriptor, bytes, start, ...rest);
      if (turn++ % 2) return writeSync(2, Buffer.from(bytes).subarray(start).subarray(0, 40));
      throw Object.assign(new Error('EAGAIN'), { code: 'EAGAIN' });
    };`;
  const { run } = folderWith(numberedFiles(5, 1));
  const args = '-i -f 1252 -t ascii --extensions txt .';
  expect(run(args).stderr.match(/skipped:/g)).toHaveLength(5);
  expect(run(args, fullPipe).stderr).toBe(run(args).stderr);
});

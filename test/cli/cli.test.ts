import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { version } from '../../package.json';
import { BLOCK_BYTES } from '../../src/transcoding/converter';
import { bytesOf, COMMAND, hexOf, runCommand, runShell, temporaryFolder } from '../support/helpers';

const root = temporaryFolder();
const onLinux = test.runIf(process.platform === 'linux');

function folderWith(files) {
  const cwd = fs.mkdtempSync(join(root, 'case-'));
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(join(cwd, name), content);
  return {
    cwd,
    path: (name) => join(cwd, name),
    read: (name) => hexOf(fs.readFileSync(join(cwd, name))),
    run: (args, input) => runCommand(args.split(' '), input, { cwd }),
    shell: (script) => runShell(script, cwd),
  };
}

const { run } = folderWith({
  one: '\ufeffé',
  two: Buffer.from('\ufeffü', 'utf16le'),
  '-c': 'x',
  'till.txt': Buffer.from('\ufeff0x41 0x20AC\r\n', 'utf16le'),
  'till.gz': gzipSync('<U20AC> /x41\n'),
  'one-way.ucm': '<U006B> \\x70 |3\n<U006B> \\x92 |0',
  'bad.txt': '0x41 0x41\n0x41 0x42\n',
});

test.each([
  ['-fcp437 -tlatin1', bytesOf('82 0D 0A'), 'E9 0D 0A', ''],
  ['--from-code=cp437 --to-code utf-16be -', bytesOf('82'), '00 E9', ''],
  ['--from=cp437// --to latin1 -o -', bytesOf('82'), 'E9', ''],
  ['-t windows-1252', '\ufeff€;1\r\n', '80 3B 31 0D 0A', ''],
  ['-t latin1', Buffer.from('\ufeffé', 'utf16le'), 'E9', ''],
  ['-f utf-8 -t latin1', Buffer.from('\ufeffé', 'utf16le').swap16(), 'E9', ''],
  ['-t latin1', 'u\u0308', 'FC', ''],
  ['-t latin1 one - two', 'x', 'E9 78 FC', ''],
  ['--bom one two', '', 'EF BB BF C3 A9 C3 BC', ''],
  ['-- -c', '', '78', ''],
  ['-c -t ascii', bytesOf('61 C3 A9 FF'), '61', '2 characters dropped'],
  ['-cs -t ascii', 'aé', '61', ''],
  ['-t ascii//IGNORE', 'aé', '61', '1 character dropped'],
  ['-t ASCII//translit', 'é€', '65 45 55 52', '2 characters replaced'],
  ['-t ascii//TRANSLIT//IGNORE', bytesOf('C3 A9 FF'), '65', '2 characters'],
  ['-t ascii --errors replace', bytesOf('FF'), '3F', '1 character replaced'],
  ['-t ascii --errors html', 'é', hexOf('&#233;'), '1 character replaced'],
  ['-f ascii -t ascii --errors preserve', bytesOf('FF'), 'FF', ''],
  ['--table till=till.txt -t till', '€', '41', ''],
  ['--from-c=8859/15 --t ./till.gz --sil', bytesOf('A4'), '41', ''],
  ['--table own=one-way.ucm -t own', 'k', '92', ''],
  ['--table DOS866=till.gz -t dos866', '€', '41', ''],
  ['-f 65001 -t utf-8-sig', 'é', 'EF BB BF C3 A9', ''],
  ['--table till=till.gz -t till', '€', '41', ''],
  ['-f windows-1252', 'é', hexOf('Ã©'), 'looks like UTF-8'],
  ['-f windows-1252 -s', 'é', hexOf('Ã©'), ''],
  ['-f windows-1252', bytesOf('61 E9'), hexOf('aé'), ''],
  ['-t latin1', Buffer.from('ab', 'utf16le'), '61 00 62 00', 'try -f utf-16le'],
])('bytepage %s (%#)', (args, input, output, warning) => {
  const { status, stdout, stderr } = run(args, input);
  expect([status, hexOf(stdout)]).toEqual([0, output]);
  expect(stderr).toEqual(warning && expect.stringContaining(warning));
});

test.each([
  [
    '-t latin1',
    'é\r\néж',
    /\(standard input\): line 2, column 2, byte offset 6: iso-8859-1 cannot encode "ж" \(U\+0436\)\n.*TRANSLIT/,
  ],
  [
    '-t latin1',
    `${'é\n'.repeat(1e5)}${'é'.repeat(2e5)}ж`,
    /line 100001, column 200001, byte offset 700000/,
  ],
  ['-t latin1', Buffer.from('\ufeffa\nbж', 'utf16le'), /line 2, column 2, byte offset 8/],
  ['-f cp1140 -t latin1', bytesOf('C1 15 C1 25 C1 9F'), /line 3, column 2, byte offset 5/],
  ['-t latin1', 'a\rb\rc\ndж', /line 4, column 2/],
  ['-t latin1', 'a\rb\r\nc\rdж', /line 3, column 4/],
  ['-t latin1', `${'a'.repeat(BLOCK_BYTES - 1)}\r\nж`, /line 2, column 1/],
  [
    '-t latin1',
    `${'a'.repeat(BLOCK_BYTES - 2)}ж\n`,
    new RegExp(`line 1, column ${BLOCK_BYTES - 1},`),
  ],
  ['--fallback latin1 -t latin1', bytesOf('A9 A9 A9 20 D0 B6'), /line 1, column 5, byte offset 4/],
  ['-f cp1047 -t ascii', bytesOf('C1 15'), /cannot encode U\+0085\nUse -f cp1047-lf/],
  ['-f macintosh -t ascii', bytesOf('41 0D 41 0D 80'), /line 3, column 1, byte offset 4/],
  [
    '-f windows-1253',
    bytesOf('41 AA'),
    /column 2, byte offset 1: byte 0xAA is unassigned in windows-1253\n.*-c/,
  ],
  ['-t ascii//TRANSLIT', bytesOf('41 C3'), /byte 0xC3 .*\n.*-f/],
  ['-t iso-11548-1 --errors replace', 'a', /or its replacement/],
  ['-t ascii one', '', /^bytepage: one: line 1, column 1, byte offset 3/],
  ['-t latin1', bytesOf('FF FE 00 00 41 00 00 00'), /UTF-32/],
  ['missing', '', /cannot read missing: no such file/],
  ['.', '', /cannot read \./],
  ['-o missing/out', '', /cannot write missing\/out/],
])('bytepage %s is a data error (%#)', (args, input, message) => {
  const { status, stderr } = run(args, input);
  expect(stderr).toMatch(message);
  expect([status, /\n\s+at /.test(stderr)]).toEqual([1, false]);
});

test('--language gives //TRANSLIT its rules, with -f auto too', () => {
  const text = 'Щиро дякую, Юрію! Чекаю на вашу відповідь.';
  const latin = 'Shchyro diakuiu, Yuriiu! Chekaiu na vashu vidpovid.';
  for (const flags of ['--language uk', '--language uk_UA -f auto'])
    expect(String(run(`${flags} -t ascii//TRANSLIT`, text).stdout)).toBe(latin);
  expect(run('--language u -t ascii//TRANSLIT', text).status).toBe(2);
});

test('//TRANSLIT writes and counts a long text as the library does, neighbours and all', () => {
  const text = 'Grüße 1½ ½ ЖУК Жук μ μήλο\n'.repeat(9000);
  const { stdout, stderr } = run('-t ascii//TRANSLIT', text);
  expect(String(stdout) === 'Grusse 1 1/2 1/2 ZHUK Zhuk u milo\n'.repeat(9000)).toBe(true);
  expect(stderr).toContain(`${15 * 9000} characters replaced`);
});

test('a fault in a regular file is located as in a pipe', () => {
  const { run } = folderWith({ long: `${'é\n'.repeat(1e5)}${'é'.repeat(2e5)}ж` });
  const { stdout, stderr } = run('-t latin1 long');
  expect(stderr).toMatch(/long: line 100001, column 200001, byte offset 700000/);
  expect(stdout.length).toBe(400_000);
});

test.each([
  ['--frobnicate', /Unknown option/],
  ['--ver', /ambiguous: --verbose, --version/],
  ['-f ./missing.map', /missing.map: no such file/],
  ['-f', /argument missing/],
  ['-f cpp437', /Did you mean cp437/],
  ['-f cp4377', /See 'bytepage --list'/],
  ['-f gsm0338', /take a prefix byte/],
  ['-t gbk', /not a single-byte/],
  ['-t ascii//FOO', /suffix/],
  ['--errors skip', /Unknown mode/],
  ['-c --errors html', /contradicts/],
  ['-t cp437 --bom', /no byte-order mark/],
  ['--table till', /NAME=FILE/],
  ['--table till=bad.txt', /bad.txt: Line 2/],
  ['--table cp437=till.txt', /already a label/],
  ['--chart utf-8', /not a single-byte/],
])('bytepage %s is a usage error', (args, message) => {
  const { status, stdout, stderr } = run(args);
  expect([status, stdout.length]).toEqual([2, 0]);
  expect(stderr).toMatch(message);
});

test('--help, --version and -l', () => {
  expect(String(run('--help').stdout)).toMatch(/Usage: .*Examples:/s);
  expect(String(run('--version').stdout)).toBe(`bytepage ${version}\n`);
  expect(String(run('--table till=till.txt -l').stdout)).toMatch(/^cp437 437 .*^till$/ms);
});

test('--chart is an aligned grid with nothing invisible in it', () => {
  const rows = String(run('--chart windows-1255').stdout).split('\n').slice(1, 18);
  expect(rows.map((row) => row.replace(/[\p{Mn}\u200e]/gu, '').length)).toEqual(rows.map(() => 82));
  expect(rows[1]).toMatch(/^0_ +␀ +␁/);
  expect(rows[13]).toContain('◌\u05b0');
  expect(rows[16]).toMatch(/-- +200E +200F +--$/);
});

describe('-o', () => {
  onLinux('converts a file onto itself, through a link, and keeps its permissions', () => {
    const { path, read, run, cwd } = folderWith({ file: 'é' });
    fs.chmodSync(path('file'), 0o640);
    fs.symlinkSync('file', path('link'));
    expect(run('-t cp437 link -o link').status).toBe(0);
    expect([
      read('file'),
      fs.statSync(path('file')).mode & 0o777,
      fs.readlinkSync(path('link')),
    ]).toEqual(['82', 0o640, 'file']);
    expect(fs.readdirSync(cwd)).toEqual(['file', 'link']);
  });

  onLinux('follows a link to a file that is yet to be made', () => {
    const { path, read, run } = folderWith({});
    fs.symlinkSync('new', path('link'));
    run('-o link', 'a');
    expect(read('new')).toBe('61');
  });

  onLinux('writes straight to a pipe or a device', () => {
    const { shell, path } = folderWith({ file: 'a', log: 'old ' });
    expect(shell('mkfifo pipe; bytepage file -o pipe & cat pipe; wait').stdout).toBe('a');
    expect(fs.statSync(path('pipe')).isFIFO()).toBe(true);
    expect(shell('bytepage file -o /dev/stdout >>log; cat log').stdout).toBe('old a');
    expect(shell('bytepage file -o /dev/full')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no space left'),
    });
  });

  onLinux.each([
    ['a data error', 'bytepage -t ascii big bad -o old', /bad: line 1/],
    ['a missing file', 'bytepage big missing -o old', /cannot read/],
    // The limit would also cut off the file in which Node records the coverage.
    [
      'running out of room',
      'unset NODE_V8_COVERAGE; ulimit -f 100; bytepage big -o old',
      /cannot write old/,
    ],
  ])('leaves the old file alone after %s', (_cause, script, message) => {
    const { shell, read, cwd } = folderWith({ old: 'A', bad: 'é', big: 'a'.repeat(1e6) });
    const { status, stderr } = shell(script);
    expect(stderr).toMatch(message);
    expect([status, read('old'), fs.readdirSync(cwd)]).toEqual([1, '41', ['bad', 'big', 'old']]);
  });

  onLinux.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
    'leaves the old file alone after %s',
    async (signal) => {
      const { read, cwd } = folderWith({ old: 'A' });
      const child = spawn(process.execPath, [COMMAND, '-o', 'old'], { cwd });
      child.stdin.write('unfinished');
      await vi.waitUntil(() => fs.readdirSync(cwd).length === 2, 30_000);
      child.kill(signal);
      expect(await once(child, 'exit')).toEqual([null, signal]);
      expect([read('old'), fs.readdirSync(cwd)]).toEqual(['41', ['old']]);
    },
  );
});

onLinux('a closed pipe ends it quietly', () => {
  const { shell } = folderWith({});
  expect(
    shell('{ bytepage -f cp437 /dev/zero; echo "status $?" >&2; } | head -c 1 >/dev/null').stderr,
  ).toBe('status 0\n');
});

onLinux('it will not append a file to itself for ever', () => {
  const { shell, read } = folderWith({ file: 'A' });
  expect([shell('bytepage file >>file').status, read('file')]).toEqual([1, '41']);
});

test('a line is passed on before the next arrives', async () => {
  const child = spawn(process.execPath, [COMMAND, '-t', 'cp437']);
  child.stdin.write('é\n');
  expect(hexOf((await once(child.stdout, 'data'))[0])).toBe('82 0A');
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

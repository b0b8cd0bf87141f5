// Tests `--table` with a multi-byte mapping file.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bytesOf, hexOf, runCommand, temporaryFolder } from '../../support/helpers';

const cwd = temporaryFolder();
writeFileSync(
  join(cwd, 'wide.txt'),
  '0x0A 0x000A\n0x3F 0x003F\n0x41 0x0041\n0x8140 0x65E5\n0x810A 0x672C\n',
);
writeFileSync(join(cwd, 'broken.txt'), '0x8140 0x65E5\n0x8140 0x672C\n');
writeFileSync(join(cwd, 'huge.gz'), gzipSync(Buffer.alloc(16 * 2 ** 20 + 1, '#')));
writeFileSync(join(cwd, 'cut.gz'), gzipSync('0x41 0x0041').subarray(0, -9));
writeFileSync(join(cwd, 'sjis.tbl'), bytesOf('30 30 3D 82 A0'));
writeFileSync(join(cwd, 'input.txt'), bytesOf('81 40'));
const run = (args, input) =>
  runCommand(['--table', 'wide=wide.txt', ...args.split(' ')], input, { cwd });

test('converts in both directions', () => {
  expect(String(run('-f wide input.txt').stdout)).toBe('日');
  expect(hexOf(run('-t wide//TRANSLIT', '日Ä€').stdout)).toBe('81 40 41 3F');
});

test('does not take a table with letters at the lowest bytes for UTF-16', () => {
  writeFileSync(join(cwd, 'gsm.txt'), '0x00 0x0040\n0x20 0x0020\n0x61 0x0061\n0x1B65 0x20AC');
  const { stdout, stderr } = run('--table gsm=gsm.txt -f gsm', 'a\0 \0'.repeat(20));
  expect([String(stdout), stderr]).toEqual(['a@ @'.repeat(20), '']);
});

test('warns only about a declaration that names another encoding', () => {
  const rows = Array.from(
    { length: 128 },
    (_, byte) => `0x${byte.toString(16)} 0x00${byte.toString(16)}`,
  );
  writeFileSync(join(cwd, 'sjis.txt'), [...rows, '0x93FA 0x65E5'].join('\n'));
  const warningFor = (label) =>
    run('--table shift_jis=sjis.txt -t shift_jis', `<meta charset="${label}">日`).stderr;
  expect([warningFor('Shift_JIS'), warningFor('utf-8')]).toEqual([
    '',
    expect.stringMatching(/says utf-8/),
  ]);
});

test.each([
  [
    '-f wide',
    '41 0a 81 0a 81 40 81 41',
    /line 2, column 3, byte offset 6: byte 0x81 is malformed in wide/,
  ],
  [
    '-f wide -t ascii',
    '41 0a 41 81 40',
    /line 2, column 2, byte offset 3: us-ascii cannot encode "日"/,
  ],
])('%s reports the position of an error', (args, hex, message) => {
  expect(run(args, bytesOf(hex))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

test.each([
  ['-i -f wide input.txt', /do not take the multi-byte wide/],
  ['-t wide -o out/ input.txt', /do not take the multi-byte wide/],
  ['-f wide --unblock 80', /needs a code page/],
  ['--fallback wide', /must be a code page/],
  ['--chart wide', /is a multi-byte plug-in/],
  ['-f ./wide.txt', /Load it with --table NAME=.\/wide.txt/],
  ['--table huge=huge.gz', /huge.gz: it is larger than 16 MiB after decompression/],
  ['-f ./huge.gz', /larger than 16 MiB after decompression/],
  ['--table cut=cut.gz', /not a valid gzip file/],
  ['--table game=sjis.tbl', /Line 1: .* wrong encoding/],
  ['--table broken=broken.txt', /Line 2: 81 40 is defined twice/],
])('%s is refused', (args, message) => {
  expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

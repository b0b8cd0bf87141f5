// Tests `--unblock` and `--block`. The expected bytes follow IBM's definition of descriptor words.
import { expect, test } from 'vitest';
import { bytesOf, hexOf, runCommand } from '../../support/helpers';

const run = (args, input) => runCommand(args.split(' '), input);
const BDW = '-f cp037 --unblock bdw';

test.each([
  ['-t cp037 --block rdw', 'AB\n\nC ', '00 06 00 00 C1 C2 00 04 00 00 00 06 00 00 C3 40'],
  ['-t cp037 --block 2', 'A\rBC\r', 'C1 40 C2 C3'],
  ['-t cp037 --block 2', '\ufeffu\u0308\r\n', 'DC 40'],
  ['-t cp037 --block 2', '', ''],
  ['-t cp437 --bl 3', 'é', '82 20 20'],
  ['-f cp037 -t cp037 --block 2', bytesOf('C1 15 C2 25'), 'C1 40 C2 40'],
  ['-f cp037 --unblock RDW', bytesOf('00 06 00 00 C1 40 00 04 00 00'), '41 20 0A 0A'],
  [
    BDW,
    bytesOf('00 0D 00 00 00 05 00 00 C1 00 04 00 00 00 09 00 00 00 05 00 00 C2'),
    '41 0A 0A 42 0A',
  ],
  [BDW, bytesOf('80 00 00 09 00 05 00 00 C1'), '41 0A'],
  ['-f cp037 --unblock 3', bytesOf('C1 05 C2'), '41 09 42 0A'],
  ['-t cp037 --block 2', 'A\r\r', 'C1 40 40 40'],
  ['-f cp037 --un 2 -t utf-16be', bytesOf('40 C1 40 40'), '00 20 00 41 00 0A 00 0A'],
  ['-f cp037 -t cp500 --unblock rdw --block 3', bytesOf('00 05 00 00 5A'), '4F 40 40'],
])('%s (%#)', (args, input, output) => {
  const { status, stdout, stderr } = run(args, input);
  expect([status, hexOf(stdout), String(stderr)]).toEqual([0, output, '']);
});

test('the longest record has 32,756 bytes after its descriptor', () => {
  const { stdout } = run('-t cp037 --block rdw', 'a'.repeat(32_756));
  expect([
    hexOf(stdout.subarray(0, 5)),
    run('-f cp037 --unblock rdw', stdout).stdout.length,
  ]).toEqual(['7F F8 00 00 81', 32_757]);
});

test.each([
  ['-t cp037 --block 2', 'AB\nABC\n', 'C1 C2', "line 2: it is longer than a record's 2 bytes"],
  ['-t cp037 --block 2', 'AB \n', '', 'line 1: it is longer'],
  ['-t ascii//TRANSLIT --block 2', '€\n', '', 'line 1: it is longer'],
  ['-t cp037 --block rdw', 'a'.repeat(32_757), '', 'line 1: it is longer'],
  ['-t cp037 --block 3', 'A\nB\rC\n', 'C1 40 40', 'line 2: it has a carriage return in column 2'],
  ['-t cp037 --block 2', 'A\rB\n', 'C1 40', 'line 2: it has a line feed in column 2, but line 1'],
  [
    '-t cp037 --block 3',
    'A\nB\x85C\n',
    'C1 40 40',
    'line 2: it has a next-line character (NEL) in column 2',
  ],
  [
    '-t cp037 --block 3',
    'A\nBж\n',
    'C1 40 40',
    'line 2, column 2, byte offset 3: cp037 cannot encode',
  ],
  [
    '-f cp037 --unblock 2',
    bytesOf('C1 C2 C3'),
    '41 42 0A',
    'record 2, byte offset 2: the input ends after 1 of its 2 bytes',
  ],
  [
    '-f cp037 --unblock 2',
    bytesOf('C1 C2 C3 25'),
    '41 42 0A',
    'record 2, byte offset 2: it has a line ending in column 2',
  ],
  ['-f cp037 --unblock 2', bytesOf('15 C2'), '', 'record 1, byte offset 0: it has a line ending'],
  ['-f cp437 --unblock 2', bytesOf('41 0D'), '', 'it has a line ending'],
  [
    '-f cp037 --unblock rdw',
    bytesOf('00 05 00 00 C1 00 07 00 00 C1'),
    '41 0A',
    'record 2, byte offset 5: the input ends after 5 of its 7',
  ],
  ['-f cp037 --unblock rdw', bytesOf('00 05'), '', "ends after 2 of its descriptor's 4 bytes"],
  [
    '-f cp037 --unblock rdw',
    bytesOf('00 03 00 00'),
    '',
    'record 1, byte offset 0: 00030000 is not a record descriptor word',
  ],
  ['-f cp037 --unblock rdw', bytesOf('00 05 01 00 C1'), '', '00050100 is not a record'],
  ['-f cp037 --unblock rdw', bytesOf('7F F9 00 00'), '', '7FF90000 is not a record'],
  [
    '-f cp037 --unblock rdw',
    bytesOf('00 0E 00 00 00 05 00 00 C1 00 05 00 00 C2'),
    '',
    'Use --unblock bdw',
  ],
  // GnuCOBOL's prefix does not count itself, and z/OSMF's is a 32-bit length.
  ['-f cp037 --unblock rdw', bytesOf('00 02 00 00 C1 C2'), '', "Only IBM's descriptor words"],
  ['-f cp037 --unblock rdw', bytesOf('00 00 00 02 C1 C2'), '', "Only IBM's descriptor words"],
  [BDW, bytesOf('00 05 00 00 C1'), '', '00050000 is not a block descriptor word'],
  [
    BDW,
    bytesOf('00 09 00 00 00 06 00 00 C1 C2'),
    '',
    'it has 6 bytes, but its block has only 5 more',
  ],
  [
    BDW,
    bytesOf('00 0E 00 00 00 05 00 00 C1'),
    '41 0A',
    'record 2, byte offset 9: the input ends 5 bytes before',
  ],
  [
    BDW,
    bytesOf('00 09 00 00 00 05 00 00 C1 00'),
    '41 0A',
    "after 1 of its block descriptor's 4 bytes",
  ],
  ['-f cp037 --unblock 3', bytesOf('C1 01 0D'), '', 'seems to have packed or binary fields'],
  // The error is only found at the end of the input. The unfinished line must not become a record.
  ['-t cp037 --block 3', bytesOf('41 0A 42 C3'), 'C1 40 40', 'byte 0xC3 is malformed'],
  [
    '-f cp1140 -t ascii --unblock 2',
    bytesOf('C1 40 C1 9F'),
    '41 0A 41',
    'record 2, column 2: us-ascii cannot encode "€"',
  ],
])('%s is an error (%#)', (args, input, before, message) => {
  const { status, stdout, stderr } = run(args, input);
  expect(String(stderr)).toContain(message);
  expect([status, hexOf(stdout)]).toEqual([1, before]);
});

test.each([
  '--unblock 80',
  '-f auto --unblock 80',
  '--block 80',
  '-t 37 --block 0',
  '-t 37 --block bdw',
  '-t 37 --block 8.5',
  '-t iso-11548-1 --block 8',
])('%s is a usage error', (args) => expect(run(args, '').status).toBe(2));

test('blocks are read across the chunks of a pipe', () => {
  const block = bytesOf('00 0F 00 00 00 06 00 00 C1 C2 00 05 00 00 C3');
  const { status, stdout } = run(BDW, Buffer.concat(Array(50_000).fill(block)));
  expect([status, String(stdout) === 'AB\nC\n'.repeat(50_000)]).toEqual([0, true]);
});

test('a record with a packed field is converted, with one warning', () => {
  const { status, stderr } = run('-f cp037 --unblock 6', bytesOf('C8 C9 00 12 34 5C '.repeat(2)));
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /^bytepage: .*warning: record 1 seems to have packed or binary.*column 3.*\n$/,
  );
});

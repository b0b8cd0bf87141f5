// `--unblock` and `--block` of the packed command, against dd and IBM's definition of the descriptor word.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { bytesOf, hexOf } from '../support/helpers';
import { packedCommand } from '../support/packed-command';

const { command, shell } = packedCommand();
const run = (args, input) => spawnSync(command, args.split(' '), { input, maxBuffer: 2 ** 28 });
const LINES = `seq 60000 | sed 's/0$/ Grüße  /; s/.*7$//; s/^5/  5/' >text; iconv -f utf-8 -t latin1 text >bytes`;

test.each([16, 80, 133])('records of %i are what dd makes, and reads', (length) => {
  const script = `${LINES}; dd if=bytes conv=block cbs=${length} status=none | iconv -f latin1 -t ibm273 >records
    iconv -f ibm273 -t latin1 records | dd conv=unblock cbs=${length} status=none | iconv -f latin1 -t utf-8 >lines
    $BYTEPAGE -t cp273 --block ${length} text | cmp - records && sed 's/$/\\r/' text | $BYTEPAGE -t cp273 --block ${length} | cmp - records &&
    $BYTEPAGE -f cp273 --unblock ${length} records | cmp - lines && dd if=records bs=977 status=none | $BYTEPAGE -f cp273 --unblock ${length} | cmp - lines && wc -l <lines`;
  expect(shell(script)).toBe('60000');
});

test('lines come back whole from records with descriptors, trailing spaces and all', () => {
  const script = `${LINES}; $BYTEPAGE -t cp1047-lf --block rdw text | dd bs=977 status=none | $BYTEPAGE -f cp1047-lf --unblock rdw | cmp - text && echo same`;
  expect(shell(script)).toBe('same');
});

test.each([
  ['-t cp037 --block rdw', 'AB\n\nC ', '00 06 00 00 C1 C2 00 04 00 00 00 06 00 00 C3 40'],
  ['-t cp037 --block 2', 'A\rBC\r', 'C1 40 C2 C3'],
  ['-t cp037 --block 2', '\ufeffu\u0308\r\n', 'DC 40'],
  ['-t cp037 --block 2', '', ''],
  ['-t cp437 --bl 3', 'é', '82 20 20'],
  ['-f cp037 -t cp037 --block 2', bytesOf('C1 15 C2 25'), 'C1 40 C2 40'],
  ['-f cp037 --unblock RDW', bytesOf('00 06 00 00 C1 40 00 04 00 00'), '41 20 0A 0A'],
  ['-f cp037 --un 2 -t utf-16be', bytesOf('40 C1 40 40'), '00 20 00 41 00 0A 00 0A'],
  ['-f cp037 -t cp500 --unblock rdw --block 3', bytesOf('00 05 00 00 5A'), '4F 40 40'],
])('%s (%#)', (args, input, output) => {
  const { status, stdout, stderr } = run(args, input);
  expect([status, hexOf(stdout), String(stderr)]).toEqual([0, output, '']);
});

test('the longest record has 32,756 bytes behind its descriptor', () => {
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
    'block descriptor',
  ],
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
  '-t 37 --block 8.5',
  '-t iso-11548-1 --block 8',
])('%s is wrong usage', (args) => expect(run(args, '').status).toBe(2));

test('640 MB of records pass through pipes', () => {
  const script = `yes '' | head -20000 | $BYTEPAGE -t cp037 --block 32000 | $BYTEPAGE -f cp037 --unblock 32000 | wc -c`;
  expect(shell(script)).toBe('20000');
});

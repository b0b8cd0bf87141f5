// Tests usage errors, and the flags that only print information.
import { expect, test } from 'vitest';
import { version } from '../../../package.json';
import { commandFolderMaker, SAMPLE_FILES } from '../../support/command-folder';

const { run } = commandFolderMaker()(SAMPLE_FILES);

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
  ['--extensions txt .', /needs -o FOLDER\/, --in-place or --detect$/m],
  ['--extensions txt -o new-folder .', /end the name with a slash/],
  ['--dry-run -o new-folder till.txt', /end the name with a slash/],
])('bytepage %s is a usage error', (args, message) => {
  const { status, stdout, stderr } = run(args);
  expect([status, stdout.length]).toEqual([2, 0]);
  expect(stderr).toMatch(message);
});

test.each([
  '--json',
  '--fallback nope',
  '--fallback 1252 -f cp437',
  '-f auto --language zh',
  '-t auto',
])('bytepage %s exits with status 2', (args) => expect(run(args).status).toBe(2));

test('--help, --version and -l', () => {
  expect(String(run('--help').stdout)).toMatch(/Usage: .*Examples:/s);
  expect(String(run('--version').stdout)).toBe(`bytepage ${version}\n`);
  expect(String(run('--table till=till.txt -l').stdout)).toMatch(/^cp437 437 .*^till$/ms);
});

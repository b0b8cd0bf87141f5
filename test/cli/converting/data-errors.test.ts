// Tests the message and the position that the command reports when a conversion fails.
import { expect, test } from 'vitest';
import { BLOCK_BYTES } from '../../../src/transcoding/converter';
import { commandFolderMaker, SAMPLE_FILES } from '../../support/command-folder';
import { bytesOf } from '../../support/helpers';

const folderWith = commandFolderMaker();
const { run } = folderWith(SAMPLE_FILES);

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

test('an error in a regular file gets the same position as in a pipe', () => {
  const { run } = folderWith({ long: `${'é\n'.repeat(1e5)}${'é'.repeat(2e5)}ж` });
  const { stdout, stderr } = run('-t latin1 long');
  expect(stderr).toMatch(/long: line 100001, column 200001, byte offset 700000/);
  expect(stdout.length).toBe(400_000);
});

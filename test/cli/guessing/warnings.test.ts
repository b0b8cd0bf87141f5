// Tests the warnings that the command prints if `-f` seems to name the wrong encoding.
import { describe, expect, test } from 'vitest';
import { commandFolderMaker } from '../../support/command-folder';
import { bytesOf, hexOf, runCommand } from '../../support/helpers';
import { RUSSIAN } from '../../support/inputs';

const { run, read } = commandFolderMaker()({ u: 'Grüße\n' });

describe('an -f that seems wrong', () => {
  test('-o obeys -f for a file in UTF-8, and prints a warning', () => {
    expect(run('-f cp1252 u -o u').stderr).toMatch(/looks like UTF-8.*\n$/);
    expect(read('u')).toBe(hexOf('GrÃ¼ÃŸe\n'));
  });

  test.each([
    ['C1 15 C2 15', '-f cp037', /try -f cp037-lf\n$/, '41 C2 85 42 C2 85'],
    ['C1 15 C2 25', '-f cp037', /^$/, '41 C2 85 42 0A'],
    ['C1 15', '-f cp037 -t cp500', /^$/, 'C1 15'],
  ])(
    'EBCDIC %s with %s gets a hint about -lf only if the output would have no line breaks',
    (hex, flags, hint, output) => {
      const { stdout, stderr } = run(flags, bytesOf(hex));
      expect([stderr, hexOf(stdout)]).toEqual([expect.stringMatching(hint), output]);
    },
  );
});

test.each([RUSSIAN, 'Plain English text.\n'])(
  'UTF-16 read as a code page gets a warning',
  (text) => {
    const { status, stderr } = runCommand(['-f', 'cp1251'], Buffer.from(text, 'utf16le'));
    expect([status, stderr]).toEqual([0, expect.stringMatching(/warning.*try -f utf-16le/)]);
  },
);

// Tests the warnings that the command prints if `-f` seems to name the wrong encoding.
import { describe, expect, test } from 'vitest';
import { bashRunner } from '../../support/bash';
import { runCommand } from '../../support/helpers';
import { RUSSIAN } from '../../support/inputs';

const shell = bashRunner();

describe.skipIf(process.platform === 'win32')('an -f that seems wrong', () => {
  test('-o obeys -f for a file in UTF-8, and prints a warning', () => {
    expect(shell('echo Grüße >u; $BYTEPAGE -f cp1252 u -o u; cat u')).toMatch(
      /looks like UTF-8.*\nGrÃ¼ÃŸe$/,
    );
  });

  test.each([
    ['\\xc1\\x15\\xc2\\x15', '', /try -f cp037-lf\n.* 41 c2 85 42 c2 85$/],
    ['\\xc1\\x15\\xc2\\x25', '', /^41 c2 85 42 0a$/],
    ['\\xc1\\x15', '-t cp500', /^c1 15$/],
  ])(
    'EBCDIC %s %s gets a hint about -lf only if the output would have no line breaks',
    (bytes, flags, output) => {
      expect(
        shell(`printf '${bytes}' | $BYTEPAGE -f cp037 ${flags} >out; od -An -tx1 out`),
      ).toMatch(output);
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

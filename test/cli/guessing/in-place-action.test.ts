// Tests how `--in-place` uses the detector's verdict to decide whether to convert a file.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runCommand, temporaryFolder } from '../../support/helpers';
import { raw } from '../../support/inputs';

const cwd = temporaryFolder();

function inPlace(flags, bytes) {
  writeFileSync(join(cwd, 'file'), bytes);
  const { status, stdout } = runCommand(['-i', '--json', ...flags.split(' '), 'file'], '', { cwd });
  return { exit: status, ...JSON.parse(stdout).files[0], bytes: readFileSync(join(cwd, 'file')) };
}

describe('--in-place', () => {
  const integers = Uint16Array.from({ length: 3000 }, (_, at) => 200 + ((at * 37) % 201));
  const art = Buffer.concat([raw('\xdb\xdb\xb2\xb1\r\n\x1a'), raw('SAUCE00'.padEnd(128))]);
  const cutUtf8 = Buffer.concat([Buffer.from('id;mark\n1;Я\n2;'), raw('\xd0')]);

  test.each([
    ['two small integers', '-f auto', raw('1\x002\x01'), /not sure/],
    ['two small integers without a NUL byte', '-f auto', raw('1\x012\x01'), /not sure/],
    ['an array of 16-bit integers', '-f auto', Buffer.from(integers.buffer), /not sure|not text/],
    ['art with a SAUCE record in ASCII', '-f cp437 -t utf-16le', art, /SAUCE/],
    ['UTF-8 whose last character is truncated', '-f cp1251', cutUtf8, /UTF-8/],
    ['UTF-8 by chance', '-f cp1252', raw('id;name\n1;NESCAF\xc9\xae Gold\n'), /not sure/],
  ])('does not convert %s', (_name, flags, bytes, reason) => {
    const result = inPlace(flags, bytes);
    expect(result).toMatchObject({ bytes, reason: expect.stringMatching(reason) });
    expect(['left', 'binary']).toContain(result.status);
  });

  test('accepts a --language for //TRANSLIT that the detector does not know', () => {
    const { exit, bytes } = inPlace('-f cp1252 -t ascii//TRANSLIT --language sw', raw('caf\xe9 x'));
    expect([exit, String(bytes)]).toEqual([0, 'cafe x']);
  });
});

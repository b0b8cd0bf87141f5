// Every mode of the command acts on the library's verdict.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { Detector } from '../../src/detect';
import { runCommand, temporaryFolder } from '../support/helpers';
import { CZECH, INPUTS, JAPANESE, proseIn, RUSSIAN, raw } from '../support/inputs';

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
    ['the same with other high bytes', '-f auto', raw('1\x012\x01'), /not sure/],
    ['an array of 16-bit integers', '-f auto', Buffer.from(integers.buffer), /not sure|not text/],
    ['art with a SAUCE record in ASCII', '-f cp437 -t utf-16le', art, /SAUCE/],
    ['UTF-8 whose last character is cut', '-f cp1251', cutUtf8, /UTF-8/],
    ['UTF-8 by chance', '-f cp1252', raw('id;name\n1;NESCAF\xc9\xae Gold\n'), /not sure/],
  ])('does not convert %s', (_name, flags, bytes, reason) => {
    const result = inPlace(flags, bytes);
    expect(result).toMatchObject({ bytes, reason: expect.stringMatching(reason) });
    expect(['left', 'binary']).toContain(result.status);
  });

  test('takes a --language for //TRANSLIT that the detector lacks', () => {
    const { exit, bytes } = inPlace('-f cp1252 -t ascii//TRANSLIT --language sw', raw('caf\xe9 x'));
    expect([exit, String(bytes)]).toEqual([0, 'cafe x']);
  });
});

test.each([RUSSIAN, 'Plain English text.\n'])(
  'UTF-16 read as a code page gets a warning',
  (text) => {
    const { status, stderr } = runCommand(['-f', 'cp1251'], Buffer.from(text, 'utf16le'));
    expect([status, stderr]).toEqual([0, expect.stringMatching(/warning.*try -f utf-16le/)]);
  },
);

test('all modes agree with the verdict on what is sure', () => {
  const sources = [
    [RUSSIAN, 'cp1251', 'cp866', 'utf-8', 'utf-16le'],
    [CZECH, 'cp1250', 'cp852', 'utf-8', 'utf-16be', 'utf-16'],
    [proseIn('deu_1996'), 'cp1252', 'cp850', 'utf-8'],
    [JAPANESE, 'shift_jis', 'euc-jp', 'utf-8'],
  ].flatMap(([text, ...names]) => names.map((name) => iconv.encode(text, name)));
  const piece = fc
    .tuple(fc.constantFrom(...sources), fc.nat(150), fc.constantFrom(3, 8, 20, 60, 400))
    .map(([bytes, start, length]) => bytes.subarray(start, start + length));
  const pieces = fc.oneof(
    { arbitrary: piece, weight: 4 },
    fc.tuple(piece, piece).map(Buffer.concat),
    fc.uint8Array({ minLength: 1 }).map(Buffer.from),
  );
  const inputs = [...INPUTS.map(([, bytes]) => bytes), ...fc.sample(pieces, 400)];
  const verdicts = inputs.map((bytes) => new Detector().write(bytes).end());
  const names = inputs.map((_, at) => `all/${at}`);
  mkdirSync(join(cwd, 'all'));
  for (const [at, name] of names.entries()) writeFileSync(join(cwd, name), inputs[at]);
  const run = (...flags) => runCommand([...flags, ...names], '', { cwd });
  const sure = verdicts.map(({ isSure }) => isSure);
  expect(
    Math.min(...[true, false].map((is) => sure.filter((each) => each === is).length)),
  ).toBeGreaterThan(99);

  const detected = JSON.parse(run('--detect', '--json').stdout);
  expect(detected.map(({ isSure }) => isSure)).toEqual(sure);

  const { files } = JSON.parse(
    run('-i', '--dry-run', '--json', '-f', 'auto', '-c', '-t', 'utf-16be').stdout,
  );
  expect(files.map(({ status }) => status === 'converted' || status === 'unchanged')).toEqual(sure);

  // Plain -f auto stops at the first file that it refuses, so each of those needs its own process.
  const accepted = runCommand(['-f', 'auto', '-c', ...names.filter((_, at) => sure[at])], '', {
    cwd,
  });
  expect(accepted.status).toBe(0);
  const unsure = names.filter((_, at) => !sure[at]);
  for (const name of unsure.filter((_, at) => at % 12 === 0))
    expect(runCommand(['-f', 'auto', '-c', name], '', { cwd }).status, name).toBe(1);
  for (const [at, input] of inputs.entries())
    if (at % 25 === 0) expect(runCommand(['-f', 'auto', '-c'], input).status === 0).toBe(sure[at]);
});

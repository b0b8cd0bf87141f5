// Checks that `--detect`, `--in-place` and `-f auto` all agree with the library's verdict.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { Detector } from '../../../src/detect';
import { runCommand, temporaryFolder } from '../../support/helpers';
import { CZECH, INPUTS, JAPANESE, proseIn, RUSSIAN } from '../../support/inputs';

const cwd = temporaryFolder();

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

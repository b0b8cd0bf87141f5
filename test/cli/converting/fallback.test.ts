// Tests `--fallback`, and the errors that suggest it for malformed UTF-8.
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { encode } from '../../../src/index';
import { guessingFolder } from '../../support/guessing';
import { bytesOf, runCommand } from '../../support/helpers';

const { run } = guessingFolder();

describe('malformed UTF-8', () => {
  const mixed = Buffer.concat([
    Buffer.from('Привет, café\n'),
    encode('Les élèves ont payé 1½ €\n', 1252),
  ]);

  test('gets an error that suggests a code page or --fallback', () => {
    expect(run('koi').stderr).toMatch(/byte offset 0: .*looks like koi8-r: try -f koi8-r/s);
    expect(run('-', mixed).stderr).toMatch(/line 2, .*try --fallback windows-1252/s);
    expect(run('-', Buffer.from('Привет, мир').subarray(0, -1)).stderr).not.toContain('try');
  });

  test('is decoded in the --fallback code page, without a warning', () => {
    expect(run('--fallback 1252', mixed)).toEqual({
      status: 0,
      stdout: 'Привет, café\nLes élèves ont payé 1½ €\n',
      stderr: '',
    });
    expect(run('--fallback 1252 -t ascii//TRANSLIT', mixed).stdout).toBe(
      'Privet, cafe\nLes eleves ont paye 1 1/2 EUR\n',
    );
    expect(run('--fallback 1253', bytesOf('E1 AA')).stderr).toContain('byte offset 1: byte 0xAA');
  });
});

test.each([
  ['--fallback cp1252 -t ascii//TRANSLIT', bytesOf('31 30 B2 B3'), '10^23'],
  ['--fallback cp1251 -t ascii//TRANSLIT', iconv.encode('ЖУК', 'cp1251'), 'ZHUK'],
  ['--fallback cp1258 -t cp1252//TRANSLIT', bytesOf('61 EC'), '\xe1'],
  ['--fallback cp1252 -t latin1', bytesOf('EF BB BF C3 A9 E9'), '\xe9\xe9'],
  ['--fallback cp1252 -t latin1', bytesOf('FF FE E9 00'), '\xe9'],
])(
  'bytepage %s handles BOMs and transliteration as it does without --fallback',
  (args, input, output) => {
    const { status, stdout } = runCommand(args.split(' '), input);
    expect([status, stdout.toString('latin1')]).toEqual([0, output]);
  },
);

// Tests `-f auto`, with files and with piped input.
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { udhrHalves } from '../../../scripts/udhr';
import { encode } from '../../../src/index';
import { FRENCH, GUESSING_FILES, guessingFolder } from '../../support/guessing';
import { bytesOf } from '../../support/helpers';
import { RUSSIAN } from '../../support/inputs';

const { run } = guessingFolder();
const ASCII = 'id;name;amount\n'.repeat(200_000);

describe('-f auto', () => {
  test('guesses the encoding of each file separately, and prints it', () => {
    expect(run('-f auto koi host wide -', 'plain')).toEqual({
      status: 0,
      stdout: `${RUSSIAN}${FRENCH}${RUSSIAN}plain`,
      stderr: [
        'koi: reading as koi8-r',
        'host: reading as cp037',
        'wide: reading as utf-16le',
        '(standard input): reading as us-ascii',
      ]
        .map((line) => `bytepage: ${line}\n`)
        .join(''),
    });
  });

  test.each([
    ['short', /not sure.*\n {2}cp437 .*Müller\n {2}macintosh .*-f/s],
    ['short', /--language/],
    ['packed', /no guess/],
    ['table', /binary structure/],
    [
      'mixed',
      new RegExp(
        `UTF-8 \\(line ${RUSSIAN.split('\n').length}, byte offset ${RUSSIAN.length}\\) .* cp866 \\(line 1, byte offset 0\\): try --fallback cp866`,
      ),
    ],
  ])('converts nothing of %s, as a file or from a pipe', (name, message) => {
    for (const { status, stdout, stderr } of [
      run(`-f auto ${name}`),
      run('-f auto', GUESSING_FILES[name]),
    ]) {
      expect([status, stdout]).toEqual([1, '']);
      expect(stderr).toMatch(message);
    }
  });

  test.each(['koi8-r', 'utf-8'])('finds %s in a pipe after megabytes of ASCII', (page) => {
    const text = ASCII + RUSSIAN.repeat(300);
    const { status, stdout } = run('-f auto', page === 'utf-8' ? text : encode(text, page));
    expect([status, stdout === text]).toEqual([0, true]);
  });

  test('writes only the leading ASCII of piped input if the guess is not sure', () => {
    const { status, stdout } = run(
      '-f auto',
      Buffer.concat([Buffer.from(ASCII), bytesOf('0A 0A E9 0A')]),
    );
    expect([status, `${ASCII}\n\n`.startsWith(stdout)]).toEqual([1, true]);
  });

  test('changes its guess if a late byte tells two similar code pages apart', () => {
    const text = `${FRENCH.repeat(400)}${"Le cœur de l'œuvre coûte 20 € à sa sœur. ".repeat(9)}`;
    const { stdout, stderr } = run('-f auto', encode(text, 'iso-8859-15'));
    expect(stdout === text).toBe(true);
    expect(stderr).toMatch(/windows-1252\n.*iso-8859-15\n$/);
  });

  test('is not stopped by the two spellings of Romanian', () => {
    const text = udhrHalves('ron_2006').heldOut.replaceAll('\u2010', '-');
    expect(run('-f auto', encode(text, 'iso-8859-16')).stdout).toBe(text);
  });

  test('is sure about a short input if --language is given', () => {
    expect(run('-f auto --language de-AT short').stdout).toBe('\x1b[2J Müller');
    expect(run('--detect --la de short').stdout).toMatch(/^short:\n {2}cp437 +de /);
  });

  test('uses UTF-8 with --fallback if the guess is not sure, and the guess otherwise', () => {
    const { status, stdout, stderr } = run('-f auto --fallback cp866 mixed koi short');
    expect([status, stdout]).toEqual([0, `${RUSSIAN}Привет, мир\n${RUSSIAN}\x1b[2J MБller`]);
    expect(stderr).toMatch(
      /mixed: reading as utf-8 with --fallback cp866\n.*koi: reading as koi8-r/,
    );
    for (const name of ['packed', 'table'])
      expect(run(`-f auto --fallback 866 ${name}`).status).toBe(1);
    const endsInPage = Buffer.concat([Buffer.from(`${RUSSIAN}caf`), Buffer.of(0xe9)]);
    expect(run('-f auto --fallback 1252', endsInPage).stdout).toBe(`${RUSSIAN}café`);
  });

  test.each([
    ['a page', 'cp866', 'utf-8'],
    ['UTF-8', 'utf-8', 'cp866'],
  ])('notices a mixture megabytes into a pipe of %s', (_name, first, second) => {
    const [long, short] = [RUSSIAN.repeat(400), 'Привет, мир\n'];
    const input = Buffer.concat([iconv.encode(long, first), iconv.encode(short, second)]);
    const refused = run('-f auto', input);
    expect([refused.status, long.startsWith(refused.stdout)]).toEqual([1, true]);
    expect(refused.stderr).toContain('try --fallback cp866');
    expect(run('-f auto --fallback cp866', input).stdout === long + short).toBe(true);
  });

  test('reads long UTF-8 that ends with letters that have not occurred before', () => {
    const text = `${'Привет, мир! '.repeat(4000)}Ёж`;
    expect(run('-f auto', text).stdout === text).toBe(true);
  });

  test('keeps the line breaks of EBCDIC whose lines end with 0x15', () => {
    expect(run('-f auto', encode(FRENCH, 'cp1047-lf')).stdout).toBe(FRENCH);
  });

  test('uses a custom code page named auto instead of guessing', () => {
    expect(run('--table auto=own.txt -f auto', 'A').stdout).toBe('€');
  });
});

test('a file that declares ANSEL is refused with that name', () => {
  const { status, stderr } = run(
    '-f auto',
    Buffer.from('0 HEAD\n1 CHAR ANSEL\n1 NAME Ren\xe2ee\n', 'latin1'),
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining('it declares ANSEL')]);
});

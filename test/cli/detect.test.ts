import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { udhrHalves } from '../../scripts/udhr';
import { encode } from '../../src/index';
import { dbfOf } from '../support/dbf';
import { bytesOf, runCommand, temporaryFolder } from '../support/helpers';

const cwd = temporaryFolder();
const [RUSSIAN, FRENCH] = ['rus', 'fra'].map((code) =>
  udhrHalves(code).heldOut.replaceAll('\u2010', '-').replaceAll('’', "'"),
);
const ASCII = 'id;name;amount\n'.repeat(200_000);
const FILES = {
  koi: encode(RUSSIAN, 'koi8-r'),
  host: encode(FRENCH, 'cp037'),
  wide: Buffer.from(RUSSIAN, 'utf16le'),
  short: encode('\x1b[2J Müller', 'cp850'),
  packed: gzipSync(RUSSIAN),
  mixed: Buffer.concat([encode(RUSSIAN, 'cp866'), Buffer.from('Привет, мир\n')]),
  table: dbfOf(encode(RUSSIAN, 1251)),
  'own.txt': '0x41 0x20AC',
};
for (const [name, content] of Object.entries(FILES)) writeFileSync(join(cwd, name), content);

function run(args, input) {
  const { status, stdout, stderr } = runCommand(args.split(' '), input, { cwd });
  return { status, stdout: String(stdout), stderr };
}

describe('--detect', () => {
  test('prints the guesses, each with the line where they differ and no control in it', () => {
    const { status, stdout } = run('--detect koi short');
    expect(stdout).toMatch(
      /^koi:\n {2}koi8-r {2}ru {3}99.\d% {2}[А-я ]+.*\nshort: not sure of the encoding\n {2}cp437 .*% {2}�\[2J Müller\n {2}macintosh .*MÅller\n/,
    );
    expect([status, /[^\P{Cc}\n]/u.test(stdout)]).toEqual([0, false]);
  });

  test("names the page of a table's text, and says where a mixture's parts are", () => {
    expect(run('--detect table').stdout).toMatch(
      /^table: it has a binary structure.*\n {2}windows-1251 {2}ru/,
    );
    expect(run('--detect mixed').stdout).toMatch(/^mixed: a mixture .* --fallback cp866\n$/);
  });

  test('gives the same as JSON, and goes on past files with no guess', () => {
    const { status, stdout } = run('--detect --json packed missing -', FILES.wide);
    expect([status, JSON.parse(stdout)]).toEqual([
      1,
      [
        { file: 'packed', kind: 'binary', isSure: false, guesses: [] },
        { file: 'missing', guesses: [], error: expect.stringContaining('no such file') },
        {
          file: '-',
          kind: 'unicode',
          isSure: true,
          guesses: [
            { encoding: 'utf-16le', confidence: 0.99, line: expect.stringMatching(/[а-я]/) },
          ],
        },
      ],
    ]);
  });
});

describe('-f auto', () => {
  test('converts each file by its own guess, and names it', () => {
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
      run('-f auto', FILES[name]),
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

  test('lets only the ASCII of a pipe through when it is not sure', () => {
    const { status, stdout } = run(
      '-f auto',
      Buffer.concat([Buffer.from(ASCII), bytesOf('0A 0A E9 0A')]),
    );
    expect([status, `${ASCII}\n\n`.startsWith(stdout)]).toEqual([1, true]);
  });

  test('changes its guess where a late byte parts two pages that read alike until then', () => {
    const text = `${FRENCH.repeat(400)}${"Le cœur de l'œuvre coûte 20 € à sa sœur. ".repeat(9)}`;
    const { stdout, stderr } = run('-f auto', encode(text, 'iso-8859-15'));
    expect(stdout === text).toBe(true);
    expect(stderr).toMatch(/windows-1252\n.*iso-8859-15\n$/);
  });

  test('is not stopped by the two spellings of Romanian', () => {
    const text = udhrHalves('ron_2006').heldOut.replaceAll('\u2010', '-');
    expect(run('-f auto', encode(text, 'iso-8859-16')).stdout).toBe(text);
  });

  test('is sure of more with --language', () => {
    expect(run('-f auto --language de-AT short').stdout).toBe('\x1b[2J Müller');
    expect(run('--detect --la de short').stdout).toMatch(/^short:\n {2}cp437 +de /);
  });

  test('reads what it is not sure of as UTF-8 with --fallback, and the rest by its guess', () => {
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

  test('reads long UTF-8 whose last letters are new', () => {
    const text = `${'Привет, мир! '.repeat(4000)}Ёж`;
    expect(run('-f auto', text).stdout === text).toBe(true);
  });

  test('keeps the lines of EBCDIC that ends them with 15', () => {
    expect(run('-f auto', encode(FRENCH, 'cp1047-lf')).stdout).toBe(FRENCH);
  });

  test('gives way to a page of that name', () => {
    expect(run('--table auto=own.txt -f auto', 'A').stdout).toBe('€');
  });
});

describe('malformed UTF-8', () => {
  const mixed = Buffer.concat([
    Buffer.from('Привет, café\n'),
    encode('Les élèves ont payé 1½ €\n', 1252),
  ]);

  test('is said to look like a page, or like a mixture', () => {
    expect(run('koi').stderr).toMatch(/byte offset 0: .*looks like koi8-r: try -f koi8-r/s);
    expect(run('-', mixed).stderr).toMatch(/line 2, .*try --fallback windows-1252/s);
    expect(run('-', Buffer.from('Привет, мир').subarray(0, -1)).stderr).not.toContain('try');
  });

  test('is read in the page that --fallback names, which is no loss', () => {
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
  '--json',
  '--fallback nope',
  '--fallback 1252 -f cp437',
  '-f auto --language zh',
  '-t auto',
])('bytepage %s is a usage error', (args) => expect(run(args).status).toBe(2));

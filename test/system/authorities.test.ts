// Compares the package with independent converters, such as GNU iconv, Java and CPython.
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sampleLines } from '../../scripts/bench/prose';
import { cpythonLabels } from '../../scripts/tables/label-lists';
import { MANIFEST } from '../../scripts/tables/manifest';
import { runTool, SOURCES } from '../../scripts/tables/sources';
import { udhrText } from '../../scripts/udhr';
import {
  canEncode,
  decode,
  encode,
  getCodec,
  isRegistered,
  parseMapping,
  shapeArabic,
} from '../../src/index';
import { randomBytes, randomText } from '../support/arbitraries';
import { hexOf, outcomeOf, runCommand } from '../support/helpers';
import { expectSameEncoding, NPM_AUTHORITIES, testOpinions } from '../support/opinions';

describe('second opinions', () => testOpinions((name) => !NPM_AUTHORITIES.includes(name)));

test.each(MANIFEST.filter(({ source }) => SOURCES[source]?.write))(
  '$name encodes as its source does',
  ({ name, source, id }) => expectSameEncoding(name, source, id, SOURCES[source].read(id)),
);

test("every single-byte label of Java's resolves to the page of its charset", () => {
  const charsets = String(runTool('java', ['scripts/tables/Dump.java']))
    .trim()
    .split(/ *\n/);
  expect(charsets.length).toBeGreaterThan(100);
  const strays = charsets.flatMap((line) => {
    const [name, ...aliases] = line.split(' ');
    return aliases.filter((alias) => !isRegistered(alias) || getCodec(alias) !== getCodec(name));
  });
  // The catalogue lists three of these as contested, and `default` names no page.
  expect(strays.sort()).toEqual(['874', 'cp874', 'default', 'iso_646.irv:1983']);
  for (const name of charsets
    .map((line) => line.split(' ')[0])
    .filter((name) => name.startsWith('x-'))) {
    const theirs = SOURCES.java.read(name);
    const distance = ({ table }) =>
      table.filter((entry, byte) => theirs[byte] !== null && entry !== theirs[byte]).length;
    const nearest = Math.min(
      ...MANIFEST.filter((page) => !page.name.endsWith('-lf')).map((page) =>
        distance(getCodec(page.name)),
      ),
    );
    // Java's Mac pages predate the euro, so an older sibling may be a byte nearer.
    expect(distance(getCodec(name)) - nearest, name).toBeLessThanOrEqual(1);
  }
});

test.each([
  ['cp838', 'IBM9030'],
  ['cp1160', 'IBM1160'],
  ['cp1161', 'IBM1161'],
  ['cp9066', 'IBM9066'],
])('real Thai in %s is what GNU iconv writes', (page, name) => {
  const text = udhrText('tha').replace(/[^\n -~\u0e01-\u0e5b]/g, '');
  expect(text).toMatch(/\u0e49/);
  expect(hexOf(encode(text, page))).toBe(
    hexOf(runTool('iconv', ['-f', 'utf-8', '-t', name], Buffer.from(text))),
  );
});

test.each(['cp037', 'cp1047', 'cp1140', 'cp1149', 'cp1153', 'cp12712', 'cp16804'])(
  "%s-lf is ICU's swaplfnl",
  (name) => {
    expect(getCodec(`${name}-lf`).table).toEqual(
      SOURCES.icu.read(`ibm-${Number(name.slice(2))},swaplfnl`),
    );
  },
);

test("every single-byte label of CPython's resolves", () => {
  expect(
    cpythonLabels()
      .flat()
      .filter((label) => !isRegistered(label)),
  ).toEqual([]);
});

test.each(['cp857', 'cp037', 'iso-8859-7', 'ascii'])(
  "the error modes agree with CPython's on %s",
  (page) => {
    const script = `import json, sys
def attempt(work):
    try: return work()
    except UnicodeError as error: return error.start
print(json.dumps([[attempt(lambda: text.encode(sys.argv[1], mode).hex()),
  attempt(lambda: bytes(data).decode(sys.argv[1], mode.replace('xmlcharref', '')))] for text, data, mode in json.load(sys.stdin)]))`;
    const modes = ['strict', 'replace', 'ignore', 'html'];
    const cases = fc
      .sample(fc.tuple(fc.nat(), fc.nat(90), fc.constantFrom(...modes)), 400)
      .map(([seed, length, mode]) => [
        randomText(seed, length, getCodec(page).table),
        [...randomBytes(seed, length)],
        mode,
      ]);
    const input = Buffer.from(JSON.stringify(cases).replaceAll('"html"]', '"xmlcharrefreplace"]'));
    const ours = cases.map(([text, bytes, errors]) => {
      const encoded = outcomeOf(() => encode(text, page, { errors }));
      const decoded = outcomeOf(() =>
        decode(bytes, page, { errors: errors.replace('html', 'replace') }),
      );
      // Python counts code points.
      return [
        encoded.code ? [...text.slice(0, encoded.index)].length : encoded,
        decoded.index ?? decoded,
      ];
    });
    expect(ours).toEqual(JSON.parse(runTool('python3', ['-c', script, page], input)));
  },
);

describe('against GNU iconv', () => {
  const iconv = (from, to, input) => runTool('iconv', ['-f', from, '-t', to], input);

  test.each([
    ['russian', 'windows-1251 koi8-r koi8-u cp866 iso-8859-5 cp1025'],
    ['greek', 'iso-8859-7 windows-1253 cp737'],
    ['french', 'windows-1252 iso-8859-15 macintosh cp1147'],
    ['german', 'cp437 cp850 cp273 cp037'],
  ])('the command converts %s the same, both ways', (language, pages) => {
    for (const page of pages.split(' ')) {
      const sentences = sampleLines(language).filter((sentence) => canEncode(sentence, page));
      expect(sentences.length).toBeGreaterThan(5);
      const text = Buffer.from(`${sentences.join('\r\n')}\n`.repeat(20));
      const bytes = iconv('utf-8', page, text);
      expect(runCommand(['-t', page], text).stdout.equals(bytes)).toBe(true);
      expect(runCommand(['-f', page], bytes).stdout.equals(iconv(page, 'utf-8', bytes))).toBe(true);
    }
  });

  test.each([
    [
      'windows-1258',
      [...'àáảãạ'].flatMap((toned) =>
        [...'aăâeêioôơuưyAĂÂEÊIOÔƠUƯY'].map((base) =>
          (base + toned.normalize('NFD')[1]).normalize(),
        ),
      ),
    ],
    [
      'windows-1255',
      [
        ...'\ufb1d\ufb1f\ufb2a\ufb2b\ufb2c\ufb2d\ufb2e\ufb2f\ufb30\ufb31\ufb35\ufb3b\ufb44\ufb4b\ufb4c\ufb4e',
      ],
    ],
  ])('normalize spells %s the same', (page, chars) => {
    const text = chars.join(' ');
    expect(hexOf(encode(text, page, { normalize: true }))).toBe(
      hexOf(iconv('utf-8', page, Buffer.from(text))),
    );
  });
});

describe("vendors' mapping files", () => {
  const charmap = (name) => gunzipSync(readFileSync(`/usr/share/i18n/charmaps/${name}`)).toString();

  test.each(['ISO8859-2', 'ISO8859-7', 'ISO8859-15', 'KOI8-R'])('two columns: %s', (name) => {
    expect(parseMapping(readFileSync(`/usr/share/fonts/X11/util/map-${name}`, 'utf8'))).toEqual(
      SOURCES.cpython.read(name),
    );
  });

  test.each(['IBM037', 'IBM437', 'CP1255', 'ARMSCII-8', 'VISCII', 'IBM1129'])(
    'charmap: %s',
    (name) => {
      expect(parseMapping(charmap(`${name}.gz`))).toEqual(SOURCES.glibc.read(name));
    },
  );

  test('every charmap gives a table, or a cause that is not its syntax', () => {
    const causes = readdirSync('/usr/share/i18n/charmaps').map((name) => {
      try {
        return parseMapping(charmap(name)) && 'table';
      } catch (error) {
        return /multi-byte|several characters|defined twice|no <Uxxxx> name|4 MiB/.test(
          error.message,
        )
          ? 'refused'
          : `${name}: ${error.message}`;
      }
    });
    expect([...new Set(causes)].sort()).toEqual(['refused', 'table']);
    expect(causes.filter((cause) => cause === 'table').length).toBeGreaterThan(170);
  });
});

test('shapeArabic agrees with FriBidi, on Persian and Urdu letters, vowel marks and joiners too', () => {
  const chars = [...'ءآأؤإئابةتثجحخدذرزسشصضطظعغـفقكلللمنهويپچژکگیٹڈڑھہےۀ\u064e\u0651\u200c\u200d'];
  const random = fc.sample(
    fc.array(fc.constantFrom(...chars), { minLength: 1, maxLength: 7 }),
    5000,
  );
  const prose = ['arb', 'pes_1', 'urd'].flatMap((code) =>
    udhrText(code).match(/[\u0621-\u0652\u0679-\u06d3]+/g),
  );
  // FriBidi makes no ligature across a mark, and gives noon ghunna and alef maksura no inner forms.
  const words = [...random.map((word) => word.join('')), ...prose].filter(
    (word) => !/ل\p{M}+[آأإا]|[ںى]./u.test(word),
  );
  const visual = String(
    runTool('fribidi', ['--nopad', '--nobreak', '--rtl'], Buffer.from(`${words.join('\n')}\n`)),
  );
  // It moves marks as it reorders, and fills the place of a ligature's second letter.
  // It leaves hamza, which has one form only, as it is.
  const letters = (text) => text.replace(/\p{M}|\p{Cf}/gu, '').replaceAll('\ufe80', 'ء');
  const theirs = visual.split('\n').map((line) => [...letters(line)].reverse().join(''));
  expect(
    words.filter((word, at) => letters(shapeArabic(word)) !== theirs[at]).slice(0, 20),
  ).toEqual([]);
});

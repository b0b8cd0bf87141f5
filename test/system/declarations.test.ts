// Checks that the real programs read the same text before and after a file is converted.
import iconv from 'iconv-lite';
import { beforeAll, describe, expect, test } from 'vitest';
import { STRICT_POLICY } from '../../src/contract/error-policy';
import { PYTHON, RUBY } from '../../src/declarations/coding-comments';
import { CSS } from '../../src/declarations/css';
import { readingOf } from '../../src/declarations/file-type';
import { GETTEXT } from '../../src/declarations/gettext';
import { HTML } from '../../src/declarations/html';
import { labelFor } from '../../src/declarations/labels';
import { XML, XML_IN_BROWSER } from '../../src/declarations/xml';
import { getCodec, listEncodings, sniffWebEncoding } from '../../src/index';
import { toPlan } from '../../src/transcoding/plan';
import { DECLARED_FILES, fill } from '../support/declared-files';
import { folderMaker } from '../support/folders';
import { packedCommand } from '../support/packed-command';
import { MIME_TYPES, READERS } from '../support/real-readers';

const folderWith = folderMaker(packedCommand().command);

/** Converts the files in place. Returns the report's entry for each, with its `bytes`. */
function convertAll(name, files, flags) {
  const paths = files.map((_, at) => `${at}/${name}`);
  const { run, read } = folderWith(Object.fromEntries(paths.map((path, at) => [path, files[at]])));
  const report = JSON.parse(run(`-i --json ${flags} ${paths.join(' ')}`).stdout);
  return report.files.map((entry) => ({ ...entry, bytes: read(entry.file) }));
}

/** Returns one file after a conversion that must succeed. */
function converted(name, bytes, flags) {
  const [result] = convertAll(name, [bytes], flags);
  expect(result.status, `${flags}: ${result.reason}`).toBe('converted');
  return result.bytes;
}

describe.each([
  ['a.xml', 'xmllint', XML],
  ['a.xhtml', 'xmllint', XML],
  ['a.xhtml', 'xhtml', XML_IN_BROWSER],
  ['a.svg', 'svg', XML_IN_BROWSER],
  ['a.html', 'html', HTML],
  ['a.css', 'css', CSS],
  ['a.py', 'python', PYTHON],
  ['python', 'python', PYTHON],
  ['a.rb', 'ruby', RUBY],
  ['ruby', 'ruby', RUBY],
  ['a.po', 'gettext', GETTEXT],
])('every spelling of %s, read by %s', (name, reader, type) => {
  const TEXT = 'Жду вашего ответа и благодарю вас за письмо';
  const templates = DECLARED_FILES[name];
  const CONVERSIONS = [
    ['koi8-r', 'utf-8'],
    ['utf-8', 'koi8-r'],
    ['koi8-r', 'cp1251'],
    ['koi8-r', 'cp855'],
    ['utf-8', 'utf-16'],
    ['koi8-r', 'utf-16be'],
    ['koi8-r', 'utf-8 --bom'],
  ];
  const filesIn = (encoding) =>
    templates.map((template) => iconv.encode(fill(template, encoding, TEXT), encoding));
  const results = {};
  const texts = new Map();
  const textOf = (bytes) => texts.get(bytes.toString('hex'));

  // The program reads each different file once.
  beforeAll(async () => {
    for (const [from, to] of CONVERSIONS)
      results[`${from} ${to}`] = convertAll(name, filesIn(from), `-f ${from} -t ${to}`);
    const outputs = Object.values(results).flatMap((each) => each.map(({ bytes }) => bytes));
    const files = [...filesIn('koi8-r'), ...filesIn('utf-8'), ...outputs];
    const keys = [...new Set(files.map((bytes) => bytes.toString('hex')))];
    const read = await READERS[reader](keys.map((key) => Buffer.from(key, 'hex')));
    for (const [at, key] of keys.entries()) texts.set(key, read[at]);
  });

  test('the rule obeys a declaration exactly if the program does', () => {
    const files = filesIn('koi8-r');
    const inUtf8 = filesIn('utf-8');
    const disagreements = files.flatMap((bytes, at) => {
      // The program rejects this file in any encoding.
      if (textOf(inUtf8[at]) === '' && textOf(bytes) === '' && type === XML) return [];
      const { used: encoding } = readingOf(type, { bytes, text: bytes.toString('latin1') });
      // These Ruby programs decode their strings themselves.
      const isRight = encoding === 'koi8-r' || templates[at].includes('force_encoding');
      return isRight === (textOf(bytes) === TEXT) ? [] : [[templates[at], encoding]];
    });
    expect(disagreements).toEqual([]);
    expect(new Set(files.map((bytes) => textOf(bytes) === TEXT)).size).toBe(2);
  });

  if (reader in MIME_TYPES)
    test('sniffWebEncoding agrees with the browser', () => {
      const contentType = MIME_TYPES[reader];
      const differs = (bytes) =>
        (sniffWebEncoding(bytes, { contentType }) === 'koi8-r') !== (textOf(bytes) === TEXT);
      expect(filesIn('koi8-r').filter(differs).map(String)).toEqual([]);
    });

  test.each(CONVERSIONS)('from %s to %s, no text changes silently', (from, to) => {
    const originals = filesIn(from);
    const outcomes = results[`${from} ${to}`].map(({ status, bytes, warnings }, at) => {
      const [before, after] = [originals[at], bytes].map(textOf);
      if (status === 'left') return bytes.equals(originals[at]) ? 'skipped' : templates[at];
      if (after === TEXT) return 'right';
      // A warning is enough only if the program could not read the original either.
      if (before !== TEXT && warnings) return 'warning';
      return before === '' && after === '' ? 'rejected both times' : templates[at];
    });
    expect(outcomes.filter((outcome) => templates.includes(outcome))).toEqual([]);
    // Every type has a label for these targets, so skipping all files would be wrong.
    if (['utf-8', 'koi8-r', 'cp1251'].includes(to)) expect(outcomes).toContain('right');
  });
});

/** The usual spelling for each type. */
const USUAL_FILES = [
  ['a.xml', XML, 'xmllint', '<?xml version="1.0" encoding="§"?>\n<a id="text">¶</a>\n'],
  [
    'a.html',
    HTML,
    'html',
    '<meta http-equiv="Content-Type" content="text/html; charset=§"><p id="text">¶</p>',
  ],
  ['a.css', CSS, 'css', '@charset "§";\na { content: "¶" }'],
  ['a.py', PYTHON, 'python', '#!/usr/bin/python3\n# -*- coding: § -*-\nprint("¶")\n'],
  ['a.rb', RUBY, 'ruby', '# encoding: §\nputs "¶".encode("utf-8")\n'],
  [
    'a.po',
    GETTEXT,
    'msgfmt',
    'msgid ""\nmsgstr "Content-Type: text/plain; charset=§\\n"\n\nmsgid "a"\nmsgstr "¶"\n',
  ],
];

test.each(USUAL_FILES)(
  '%s reads the same from a code page and from UTF-16',
  async (name, _type, reader, template) => {
    const read = READERS[reader];
    const text = 'Schöne Grüße aus Köln für alle';
    const latin1 = iconv.encode(fill(template, 'ISO-8859-1', text), 'latin1');
    const utf16 = iconv.encode(fill(template, 'UTF-16', text), 'utf-16');
    const files = [
      latin1,
      converted(name, latin1, '-f auto'),
      converted(name, utf16, '-f auto'),
      converted(name, utf16, '-t cp1252'),
    ];
    if (/ml$/.test(name)) files.push(utf16, converted(name, latin1, '-f latin1 -t utf-16'));
    expect(await read(files)).toEqual(files.map(() => text));
    // This shows that the reader obeys the declaration, and so would notice a false one.
    expect(await read([converted(name, latin1, '-f auto --keep-declarations')])).toEqual([
      iconv.decode(Buffer.from(text), /html|css/.test(name) ? 'cp1252' : 'latin1'),
    ]);
  },
);

test.each(USUAL_FILES)(
  '%s reads the same in each code page that has a label, and back in UTF-8',
  async (name, type, reader, template) => {
    const cases = listEncodings().flatMap(({ name: page }) => {
      const plan = toPlan('utf-8', page, STRICT_POLICY);
      if (page === 'us-ascii' || !labelFor(type, 'meta element', plan)) return [];
      const letters = String.fromCodePoint(
        ...getCodec(page).table.filter((each) => each > 0xbf),
      ).match(/\p{L}/gu);
      const text = letters.slice(0, 40).join(' ');
      const legacy = converted(name, fill(template, 'UTF-8', text), `-t ${page}`);
      return [legacy, converted(name, legacy, `-f ${page}`)].map((bytes) => ({
        page,
        text,
        bytes,
      }));
    });
    const texts = await READERS[reader](cases.map(({ bytes }) => bytes));
    expect(cases.length).toBeGreaterThan(50);
    expect(
      cases.flatMap(({ page, text }, at) => (texts[at] === text ? [] : [[page, texts[at]]])),
    ).toEqual([]);
  },
);

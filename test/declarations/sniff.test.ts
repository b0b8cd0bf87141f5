// Tests `sniffWebEncoding`. The system tests also compare it with Chromium.
import { MIMEType } from 'node:util';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decode, isSupported, sniffWebEncoding } from '../../src/index';
import { OTHER_WEB_LABELS, WEB_LABELS } from '../../tables/web/labels';
import { raw } from '../support/inputs';

const sniff = (contentType, body = '') => sniffWebEncoding(raw(body), { contentType });
const META = '<meta charset=koi8-r>';
const XML = '<?xml version="1.0" encoding="latin2"?>';
const CSS = '@charset "greek";';

test.each([
  ['text/html; charset=latin1', `\xef\xbb\xbf${META}`, 'utf-8'],
  ['image/png', '\xff\xfe', 'utf-16le'],
  [null, '\xfe\xff', 'utf-16be'],
  ['text/html; charset=latin1', META, 'windows-1252'],
  ['text/html; charset=ibm437', META, 'koi8-r'],
  ['text/html; charset=utf-16', META, 'utf-16le'],
  ['text/html', '\xef\xbb', undefined],
  ['text/html', XML + META, 'koi8-r'],
  ['text/html', XML, 'iso-8859-2'],
  ['text/html', CSS, undefined],
  ['application/xhtml+xml', XML + META, 'iso-8859-2'],
  ['application/xhtml+xml', META, undefined],
  ['TEXT/XML', XML, 'iso-8859-2'],
  ['application/rss+xml', XML, 'iso-8859-2'],
  ['application/xml', '<\0?\0x\0m\0', 'utf-16le'],
  ['text/html', '\0<\0?\0x\0m', 'utf-16be'],
  ['text/css', CSS, 'iso-8859-7'],
  ['text/css', META, undefined],
  ['text/plain', META, undefined],
  ['application/json', XML, undefined],
  ['text/html, text/plain', META, undefined],
])('the BOM, the header and the document count in order: %s, %j', (type, body, expected) => {
  expect(sniff(type, body)).toBe(expected);
});

test.each([undefined, null, '', 'html', '*/*', 'unknown/unknown'])(
  'with the type %j, the start of the document decides',
  (type) => {
    const bodies = [`\n${META}`, XML + META, `<?xml version="1.0"?>${META}`, CSS, `"${META}"`];
    expect(bodies.map((body) => sniff(type, body))).toEqual([
      'koi8-r',
      'iso-8859-2',
      undefined,
      'iso-8859-7',
      undefined,
    ]);
  },
);

test.each([
  ['<meta charset=utf-16be>', 'utf-8'],
  ['<?xml version="1.0" encoding="UTF-16"?>', 'utf-8'],
  ['<meta charset=x-user-defined>', 'windows-1252'],
  ['<meta charset=iso-2022-kr>', 'replacement'],
  ['<meta charset="koi8-r\xa0">', undefined],
  ['<meta charset="koi8-r"', undefined],
  [`<script>document.write('${META}')</script>`, 'koi8-r'],
  [`<script>popup.write('${META}')</script>Caf\xc3\xa9`, undefined],
  ['<meta http-equiv=content-type content="charset=&quot;koi8-r&quot;">', 'koi8-r'],
  [`<script>'${META}'</script><meta charset=sjis>`, 'shift_jis'],
  [`<script>${' '.repeat(1024)}${META}</script>`, undefined],
  [`<head><style>${' '.repeat(60_000)}</style>${META}`, 'koi8-r'],
  [`<head><style>${' '.repeat(66_000)}</style>${META}`, undefined],
  [`<body>${' '.repeat(1024)}${META}`, undefined],
])('an HTML document (%#)', (body, expected) => expect(sniff('text/html', body)).toBe(expected));

describe('the header', () => {
  test.each([
    ['text/html;charset=gbk;charset=koi8-r', 'gbk'],
    ['text/html;charset=;charset=koi8-r', 'koi8-r'],
    ['text/html;charset="";charset=koi8-r', undefined],
    ['text/html;x="; charset=gbk, a/b";charset=koi8-r', 'koi8-r'],
    [' text/html ; CharSet="g\\bk"junk', 'gbk'],
    ['text/html;charset =gbk', undefined],
    ["text/html;charset='gbk'", undefined],
    ['charset=gbk', undefined],
    ['text/html;charset=gbk, text/html;charset=koi8-r', 'koi8-r'],
    ['text/html;charset=gbk, text/html, */*, nonsense', 'gbk'],
    ['text/plain;charset=gbk, text/html', undefined],
  ])('%j gives %s', (type, expected) => expect(sniff(type)).toBe(expected));

  test("is parsed as by Node's MIMEType", () => {
    const piece = fc.constantFrom(...';|;charset=|;CHARSET=|gbk|gbk|big5|"|"|\\| |=|x'.split('|'));
    const seen = new Set();
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
        const header = `text/plain${pieces.join('')}`;
        let charset: string | undefined;
        try {
          // Node 20 keeps the white space at the end, which the standard removes first.
          charset = new MIMEType(header.trim()).params.get('charset')?.trim();
        } catch {}
        seen.add(sniff(header));
        expect(sniff(header)).toBe(['gbk', 'big5'].find((name) => name === charset));
      }),
      { seed: 1, numRuns: 5000 },
    );
    expect(seen.size).toBe(3);
  });
});

test('it knows the 228 labels of the standard, and names multi-byte encodings as TextDecoder does', () => {
  const labels = [WEB_LABELS, OTHER_WEB_LABELS].flatMap((table) => Object.values(table).flat());
  expect(new Set(labels).size).toBe(228);
  for (const label of labels) {
    const name = sniff(`text/plain; charset=${label.toUpperCase()}`);
    if (name in WEB_LABELS || name.startsWith('utf-')) expect(isSupported(name)).toBe(true);
    if (name === 'replacement') expect(() => new TextDecoder(label)).toThrow();
    else if (!(name in WEB_LABELS)) expect(name).toBe(new TextDecoder(label).encoding);
  }
});

test('a page decodes in one line, from any kind of bytes', () => {
  const page = `${META}<p>Привет`;
  const bytes = iconv.encode(page, 'koi8-r');
  for (const each of [bytes, [...bytes], new Uint8Array(bytes).buffer])
    expect(decode(each, sniffWebEncoding(each) ?? 'utf-8')).toBe(page);
});

test.each([
  [META],
  [[], 'text/html'],
  [[], null],
  [[], new Response()],
  [[], new Headers()],
  [[], { 'content-type': 'text/html' }],
  [[], { contentType: ['text/html'] }],
])('an argument of the wrong type is an error (%#)', (...args) => {
  expect(() => sniffWebEncoding(...args)).toThrow(
    expect.objectContaining({ code: 'ERR_INVALID_ARG_TYPE' }),
  );
});

test('decode explains the name replacement', () => {
  expect(() => decode([], sniff('text/plain; charset=iso-2022-kr'))).toThrow('ISO-2022-KR');
});

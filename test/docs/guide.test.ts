// Gives the guide's examples difficult input. They must return the right text or report an error.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { udhrText } from '../../scripts/udhr';
import { detectAndDecode } from '../../src/detect';
import { decode, encode } from '../../src/index';
import { bytesOf } from '../support/helpers';
import { GUIDE, guideExamples } from '../support/manual';
import { mailWith, zipWith } from './input-files';
import { folderFor, runExample } from './run-example';

/** The result of a call that has thrown an error. */
const THROWS = { throws: true };

/** The arguments of a call, and the result that the call must have. */
type ExampleCase = [args: unknown[], expected: unknown];

/**
 * Runs an example. Then, in the same module, calls a function once for each list of arguments.
 * `functionSource` is the source code of that function. An argument may be a `Buffer`.
 */
async function callAfter(example: string, functionSource: string, calls: unknown[][]) {
  const driver = `{
    const json = (await import('node:fs')).readFileSync('calls.json', 'utf8');
    const revive = (_key, value) => (value?.type === 'Buffer' ? Buffer.from(value.data) : value);
    const results = [];
    for (const args of JSON.parse(json, revive)) {
      try {
        results.push(await (${functionSource})(...args));
      } catch (error) {
        // A ReferenceError is a mistake in the example or in this test, so it must not pass.
        if (error instanceof ReferenceError) throw error;
        results.push(${JSON.stringify(THROWS)});
      }
    }
    console.log(JSON.stringify(results));
  }`;
  const folder = folderFor(GUIDE, { 'calls.json': Buffer.from(JSON.stringify(calls)) });
  return JSON.parse(await runExample(example + driver, folder));
}

async function expectResults(example: string, functionSource: string, cases: ExampleCase[]) {
  const calls = cases.map(([args]) => args);
  const results = await callAfter(example, functionSource, calls);
  expect(results).toEqual(cases.map(([, expected]) => expected));
}

const withBom = (text: string, encoding: string): Buffer =>
  iconv.encode(text, encoding, { addBOM: true });
const JAPANESE = 'これは日本語の文章です。よろしくお願いします。';

test('readCsv reads each encoding that Excel saves, or refuses the file', async () => {
  const csv = 'name;note\r\nMüller;"„Gruß“; 5 €"\r\n';
  const rows = [{ name: 'Müller', note: '„Gruß“; 5 €' }];
  const nameIn = (encoding: string, name: string, city: string): ExampleCase => [
    [iconv.encode(`name;city\r\n${name};${city}\r\n`, encoding)],
    [{ name, city }],
  ];
  const readRows = `async (bytes) => {
    (await import('node:fs')).writeFileSync('input.csv', bytes);
    const rows = [];
    await readCsv('input.csv', (row) => rows.push(row));
    return rows;
  }`;
  await expectResults(guideExamples('Read a CSV file')[0], readRows, [
    [[iconv.encode(csv, 'windows-1252')], rows],
    [[Buffer.from(csv)], rows],
    [[withBom(csv, 'utf-8')], rows],
    [[withBom(csv, 'utf-16le')], rows],
    [[Buffer.from('name;note\r\n"Müller')], THROWS],
    nameIn('windows-1250', 'Łukasz Wałęsa', 'Łódź'),
    nameIn('windows-1251', 'Иванов', 'Москва'),
    nameIn('windows-1254', 'Ayşe Yılmaz Doğan', 'İstanbul'),
    nameIn('windows-1257', 'Jānis Bērziņš', 'Rīga'),
    [[iconv.encode(`name\r\n${JAPANESE}\r\n`, 'shift_jis')], THROWS],
    // These windows-1252 bytes are also valid UTF-8, so neither encoding is sure.
    [[iconv.encode('name\r\nNESTLÉ®\r\n', 'windows-1252')], THROWS],
  ]);
});

test('a code page that is missing from candidates causes mojibake, or an error that says so', () => {
  const options = { candidates: ['windows-1252'], minConfidence: 0.95 };
  const polish = iconv.encode('Łukasz Wałęsa;Łódź\r\nMałgorzata;Kraków', 'windows-1250');
  expect(detectAndDecode(polish, options).text).toContain('Wa³êsa');
  const russian = iconv.encode('name;note\r\nИванов;Москва\r\n', 'windows-1251');
  expect(() => detectAndDecode(russian, options)).toThrow(/candidates, it may lack the right/);
});

test('the example that writes CSV files writes the right bytes', async () => {
  const folder = folderFor(GUIDE);
  await runExample(guideExamples('Read a CSV file')[1], folder);
  const written = ['german.csv', 'polish.csv'].map((name) => readFileSync(join(folder, name)));
  expect(written).toEqual([
    iconv.encode('"Müller";"12,50 €"\r\n', 'windows-1252'),
    withBom('"Łukasz";"8,00 zł"\r\n', 'utf-8'),
  ]);
});

test('readUpload refuses damaged, mixed and unsupported input', async () => {
  const text = 'Příliš žluťoučký kůň úpěl ďábelské ódy.\nDěkuji vám za odpověď';
  await expectResults(guideExamples('Read an upload of unknown encoding')[0], 'readUpload', [
    [[Buffer.alloc(0)], { text: '' }],
    [[iconv.encode(text, 'windows-1250')], { text }],
    [[withBom(text, 'utf-8')], { text }],
    [[iconv.encode(text, 'utf-16be')], { text }],
    [[Buffer.from(text).subarray(0, -1)], THROWS],
    [[Buffer.concat([Buffer.from(`${text}\n`), iconv.encode(text, 'windows-1250')])], THROWS],
    [[iconv.encode(JAPANESE, 'shift_jis')], THROWS],
  ]);
});

/** Each row has the header, the text and the real encoding of a document. */
const WEB_PAGES = [
  ['text/html', '<meta charset="windows-1251">Привет', 'cp1251'],
  ['text/html; charset=koi8-r', '<meta charset="windows-1251">Привет', 'koi8-r'],
  [
    'text/html',
    `<head><!--${' '.repeat(3000)}--><meta charset=latin2>Łódź${' '.repeat(70_000)}ż`,
    'latin2',
  ],
  ['text/html', `<meta charset=euc-jp>${JAPANESE}`, 'euc-jp'],
  ['text/html', '<meta http-equiv=content-type content="text/html; charset=gb2312">中文', 'gbk'],
  ['text/html', '<meta charset=x-x-big5>繁體', 'big5'],
  ['text/html; charset=ks_c_5601-1987', '똠방각하', 'cp949'],
  ['text/xml', '<?xml version="1.0" encoding="greek"?><a>Γειά</a>', 'greek'],
  ['text/css', '@charset "latin1"; /* € */', 'cp1252'],
].map(([type, text, encoding]): ExampleCase => [[type, iconv.encode(text, encoding)], text]);

test.each([
  ['readText', 'readText(response)'],
  ['streamText', "(await import('node:stream/consumers')).text(await streamText(response))"],
])(
  '%s follows the BOM, the header and the document, and loses no text',
  async (_name, readExpression) => {
    // The body arrives one byte at a time, which splits every BOM and every multi-byte character.
    const readResponse = `async (type, bytes) => {
    const body = bytes && ReadableStream.from(Array.from(bytes, (byte) => Uint8Array.of(byte)));
    const response = new Response(body, { headers: type ? { 'content-type': type } : {} });
    return ${readExpression};
  }`;
    await expectResults(guideExamples('Read a fetch response')[2], readResponse, [
      ...WEB_PAGES,
      [['text/html;charset="iso-8859-1"', bytesOf('93 80 94')], '“€”'],
      [['text/plain; charset=latin1; charset=utf-8', bytesOf('80')], '€'],
      [['text/plain; charset=latin-1', bytesOf('e9')], 'é'],
      [['text/html; charset=iso-8859-1, text/html; charset=utf-8', Buffer.from('é')], 'é'],
      [['text/html; charset=iso-8859-1, text/html', bytesOf('80')], '€'],
      [['text/plain; charset=utf-16', iconv.encode('Łódź', 'utf-16le')], 'Łódź'],
      [['text/plain; charset=utf-32', withBom('Hi', 'utf-32be')], 'Hi'],
      [['text/plain; charset=utf-32', withBom('Hi', 'utf-32le')], 'Hi'],
      [['text/html; x="; charset=koi8-r"', Buffer.from('é')], 'é'],
      [['text/html; charset=koi8-r, text/plain', Buffer.from('é')], 'é'],
      [["text/plain; charset='iso-8859-1'", bytesOf('80')], THROWS],
      [['text/plain; charset=iso-2022-kr', bytesOf('41')], THROWS],
      [['text/plain; charset=iso-2022-jp', bytesOf('41')], THROWS],
      [['text/plain; Charset=IBM437; format=flowed', bytesOf('b0 82')], '░é'],
      [['text/plain; charset=ibm037', bytesOf('c8 89')], 'Hi'],
      [['text/plain; charset=utf-8', Buffer.from('Łódź 😀')], 'Łódź 😀'],
      [['text/plain; charset=utf-8', Buffer.alloc(0)], ''],
      [['text/plain; charset=Shift_JIS', iconv.encode(JAPANESE, 'shift_jis')], JAPANESE],
      [['text/csv; charset=ISO-8859-1', withBom('Łódź', 'utf-8')], 'Łódź'],
      [['text/csv; charset=ISO-8859-1', withBom('Łódź', 'utf-16le')], 'Łódź'],
      [['text/csv; charset=ISO-8859-1', withBom('Łódź', 'utf-16be')], 'Łódź'],
      [[null, Buffer.from('Łódź')], 'Łódź'],
      [[null, null], ''],
      [['text/plain', bytesOf('43 61 66 e9')], THROWS],
      [['text/plain; charset=utf-8', Buffer.from('Łódź').subarray(0, -1)], THROWS],
      [['text/plain; charset=windows-1253', bytesOf('aa')], THROWS],
      [['text/plain; charset=Shift_JIS', bytesOf('82')], THROWS],
      [['text/plain; charset=nonsense', bytesOf('41')], THROWS],
    ]);
  },
);

test.runIf(process.version.startsWith('v20.'))(
  'the manual is right that Node 20 misreads euc-kr',
  () => {
    const bytes = bytesOf('8c 63');
    expect(iconv.decode(bytes, 'euc-kr')).toBe('똠');
    expect(new TextDecoder('euc-kr', { fatal: true }).decode(bytes)).toBe('\x8cc');
  },
);

test('openZip reads names from DOS, Windows and macOS, or asks for the code page', async () => {
  const zipIn = (encoding: string, names: string[]): Buffer =>
    zipWith(names.map((name) => ({ name, encoding })));
  const german = ['Übersicht März.txt', 'Grüße/Köln.txt'];
  const russian = ['так.txt', 'Отчёт за год.doc'];
  const mixed = zipWith([
    { name: 'Résumé für Zoë.txt', encoding: 'utf-8' },
    { name: 'Grüße.txt', encoding: 'cp437' },
    { name: '日本.txt', encoding: 'utf-8', isMarkedUtf8: true },
  ]);
  // The cp866 bytes of "так" are also valid UTF-8.
  const mixedRussian = zipWith([
    { name: 'Łódź.txt', encoding: 'utf-8' },
    ...russian.map((name) => ({ name, encoding: 'cp866' })),
  ]);
  // As in an archive from the macOS Finder, only the final "/" marks this folder.
  const folderAndFile = ['folder/', 'folder/a.txt'];
  const listNames = 'async (...args) => Object.keys((await openZip(...args)).files)';
  await expectResults(guideExamples('Read ZIP file names')[0], listNames, [
    [[zipWith([])], []],
    [[zipIn('ascii', ['a.txt'])], ['a.txt']],
    [[zipIn('cp850', german)], german],
    [[zipIn('cp866', russian)], russian],
    [[zipIn('utf-8', german)], german],
    [[zipIn('utf-8', german), 'cp437'], german],
    [[mixed], THROWS],
    [
      [mixed, 'cp437'],
      ['Résumé für Zoë.txt', 'Grüße.txt', '日本.txt'],
    ],
    [[zipIn('ascii', folderAndFile)], folderAndFile],
    [
      [mixedRussian, 'cp866'],
      ['Łódź.txt', ...russian],
    ],
    [[zipIn('utf-8', ['я.txt']), 'cp866'], ['я.txt']],
    [[zipIn('utf-8', ['中.txt']), 'cp866'], ['中.txt']],
    [[zipIn('shift_jis', ['資料.txt'])], THROWS],
    [[zipIn('shift_jis', ['資料.txt']), 'cp437'], THROWS],
  ]);
});

test('openZip keeps comments away from the detector', async () => {
  const copyright = Buffer.from('© 2001', 'latin1');
  const ascii = [{ name: 'a.txt', encoding: 'ascii' }];
  const russian = [{ name: 'Отчёт за год.doc', encoding: 'cp866' }];
  const read =
    'async (...args) => { const zip = await openZip(...args); return [...Object.keys(zip.files), zip.comment]; }';
  await expectResults(guideExamples('Read ZIP file names')[0], read, [
    [[zipWith(ascii, copyright)], ['a.txt', '\ufffd 2001']],
    [
      [zipWith(ascii, copyright), 'windows-1252'],
      ['a.txt', '© 2001'],
    ],
    [[zipWith(ascii, Buffer.from('© 2001'))], ['a.txt', '© 2001']],
    [[zipWith(russian, copyright)], ['Отчёт за год.doc', '\ufffd 2001']],
  ]);
});

test('readMail reads the added code pages, and refuses what mailparser garbles', async () => {
  const mailIn = (charset: string, bytes: Buffer): Buffer => mailWith(charset, bytes, bytes);
  const japanese = Buffer.from('\x1b$BF|K\\\x1b(B');
  const prose = 'Never send charset=utf-7.';
  const multipart = [
    'Content-Type: multipart/mixed; boundary=b',
    '',
    '--b',
    'Content-Type: text/plain;',
    '\tcharset="utf-7"',
    '',
    'M+APw-ller',
    '--b--',
  ].join('\r\n');
  const readParts = 'async (bytes) => readMail(bytes).then(({ subject, text }) => [subject, text])';
  await expectResults(guideExamples('Read mail')[0], readParts, [
    [[mailIn('IBM273', bytesOf('d4 d0 93 93 85 99'))], ['Müller', 'Müller']],
    [[mailIn('utf-8', Buffer.from('Łódź'))], ['Łódź', 'Łódź']],
    [[mailIn('iso-2022-jp', japanese)], ['日本', '日本']],
    [[mailIn('x-unknown', bytesOf('4d fc 6c'))], THROWS],
    [[mailIn('us-ascii', bytesOf('4d fc 6c'))], THROWS],
    [[mailIn('unicode-1-1-utf-7', Buffer.from('M+APw-ller'))], THROWS],
    [[mailIn('hz-gb-2312', Buffer.from('~{VPND~}'))], THROWS],
    [[mailIn('hz', Buffer.from('~{VPND~}'))], THROWS],
    [[mailIn('csISO2022KR', bytesOf('0e 47 51 0f'))], THROWS],
    [[mailIn('csISO2022JP', japanese)], THROWS],
    [[mailIn('cp50220', japanese)], THROWS],
    [[Buffer.from(multipart)], THROWS],
    [[Buffer.from('Subject: =?utf-7?Q?M+APw-ller?=\r\n\r\nHello')], THROWS],
    [[Buffer.from(`Subject: Advice\r\n\r\n${prose}`)], ['Advice', prose]],
    [[Buffer.from('Subject: Grüße\r\n\r\nHello', 'latin1')], THROWS],
  ]);
});

test('the guide is right about decodeBody and about the parsers of Express', async () => {
  // This function posts a body to a new server. It returns the parsed body or the error status.
  const postTo = `async (parser, hasHook, type, body) => {
    if (hasHook) {
      (await import('bytepage/iconv-lite')).extendIconvLite(await import('iconv-lite'));
    }
    const middleware =
      parser === 'decodeBody'
        ? [express.raw({ type: ['text/*', 'application/json'] }), decodeBody]
        : express[parser]();
    const app = express().set('env', 'test');
    app.use(middleware, (request, response) => response.json(request.body));
    const server = app.listen(0, '127.0.0.1');
    await once(server, 'listening');
    const options = { method: 'POST', headers: { 'content-type': type }, body };
    const response = await fetch('http://127.0.0.1:' + server.address().port, options);
    const result = response.ok ? await response.json() : response.status;
    server.close().closeAllConnections();
    return result;
  }`;
  const form = 'application/x-www-form-urlencoded';
  await expectResults(guideExamples('Read an Express request body')[0], postTo, [
    [['decodeBody', false, 'text/csv; charset="ISO-8859-1"', bytesOf('80')], '€'],
    [
      ['decodeBody', false, 'text/html', iconv.encode('<meta charset=koi8-r>Да', 'koi8-r')],
      '<meta charset=koi8-r>Да',
    ],
    [['decodeBody', false, 'application/json; charset=cp437', bytesOf('22 82 22')], '"é"'],
    [['decodeBody', false, 'text/plain', Buffer.from('Łódź')], 'Łódź'],
    [['decodeBody', false, 'text/plain', bytesOf('e9')], 400],
    [['decodeBody', false, 'text/plain; charset=shift_jis', bytesOf('41')], 415],
    [['decodeBody', false, 'image/png', bytesOf('41')], 415],
    [['text', false, 'text/plain; charset=cp437', bytesOf('82')], 'é'],
    [['text', false, 'text/plain; charset=ibm037', bytesOf('c8 89')], 415],
    // The hook cannot be undone, so the cases that use it come last.
    [['text', true, 'text/plain; charset=ibm037', bytesOf('c8 89')], 'Hi'],
    [['text', true, 'text/plain; charset=utf-8', bytesOf('ff')], '\ufffd'],
    [['json', true, 'application/json; charset=cp437', Buffer.from('{}')], 415],
    [['json', true, 'application/json; charset=utf-16le', Buffer.from('{}', 'utf16le')], {}],
    [['urlencoded', true, `${form}; charset=cp437`, Buffer.from('a=%82')], 415],
    [['urlencoded', true, `${form}; charset=iso-8859-1`, Buffer.from('a=%E9')], { a: 'é' }],
  ]);
});

test.each([
  ['decodeBody', "express.raw({ type: 'text/*', limit: '1mb' }), decodeBody", 'request.body'],
  ['streamBody', '[]', "await (await import('node:stream/consumers')).text(streamBody(request))"],
])('%s reads web pages, and the server survives invalid ones', async (_name, middleware, read) => {
  // All requests go to one server, so that they share its connections.
  const setUp = `(await import('bytepage/iconv-lite')).useIconvLite(await import('iconv-lite'));
    const reader = express().post('/', ${middleware}, async (request, response) => response.json(${read}))
      .use((error, request, response, next) => response.sendStatus(400))
      .listen(0, '127.0.0.1').unref().on('connection', (socket) => socket.unref());
    await once(reader, 'listening');`;
  const post = `async (type, body) => {
    const options = { method: 'POST', headers: { 'content-type': type }, body };
    const response = await fetch('http://127.0.0.1:' + reader.address().port, options);
    return response.ok ? response.json() : response.text().then(() => response.status);
  }`;
  const invalid = (length: number, at: number): ExampleCase => [
    ['text/plain', Buffer.alloc(length, 'a').fill(0xff, at, at + 1)],
    400,
  ];
  await expectResults(guideExamples('Read an Express request body')[1] + setUp, post, [
    invalid(10, 0),
    invalid(70_000, 0),
    invalid(200_000, 199_999),
    invalid(500_000, 0),
    ...WEB_PAGES,
  ]);
});

test('each example for fetch has at most 20 lines', () => {
  // An example includes the one that it continues.
  const lengths = guideExamples('Read a fetch response').map(
    (example, at, all) =>
      example
        .slice(all[at - 1]?.length)
        .trim()
        .split('\n').length,
  );
  expect(lengths.map((length) => length <= 20)).toEqual([true, true, true]);
});

test('the record example pads with EBCDIC spaces, and changes no other byte', async () => {
  const folder = folderFor(GUIDE);
  await runExample(guideExamples('Read and write fixed-width EBCDIC records')[0], folder);
  const [before, after] = ['accounts.dat', 'updated.dat'].map((name) =>
    readFileSync(join(folder, name)),
  );
  expect(after).toEqual(
    Buffer.concat([bytesOf('e0 a9 40 40 40 40 40 40 f0 f0 f4 f2'), before.subarray(12)]),
  );
});

test('receiptLine composes accents, and prints no question mark of its own', async () => {
  const toHex = "(line) => receiptLine(line).toString('hex')";
  await expectResults(guideExamples('Print a receipt')[0], toHex, [
    [['e\u0301?'], '1b7400823f0a'],
    [['Ok？'], '1b74134f6b3f0a'],
    [['Tea? 🍵'], THROWS],
  ]);
});

test('toSepa keeps real question marks, and refuses what it cannot write', async () => {
  await expectResults(guideExamples('Write text for a SEPA payment')[0], 'toSepa', [
    [['Ok？', 'en', 3], 'Ok?'],
    [['Ok? 寿司', 'en', 70], THROWS],
    [['Maß', 'de', 3], THROWS],
  ]);
});

test.each([
  'Read an upload of unknown encoding',
  'Read and write fixed-width EBCDIC records',
  'Write text for a SEPA payment',
  'Print a receipt',
])('the recipe "%s" has at most 20 lines', (heading) => {
  expect(guideExamples(heading).join('').trimEnd().split('\n').length).toBeLessThanOrEqual(20);
});

test('readArt reads cp437 and UTF-8, with or without Ctrl-Z', async () => {
  await expectResults(guideExamples('Show NFO art')[0], 'readArt', [
    [[iconv.encode('┌─┐\t╔═╗\r\n', 'cp437')], '┌─┐\t╔═╗\r\n'],
    [[bytesOf('01 03')], '☺♥'],
    [[Buffer.concat([withBom('╔═╗', 'utf-8'), bytesOf('1a ff')])], '╔═╗'],
  ]);
});

test('repair keeps correct text, and repairs at least 95% of garbled lines', async () => {
  const linesOf = (language: string): string[] => udhrText(language).split('\n').slice(-31, -1);
  const languages = ['deu_1996', 'fra', 'spa', 'por_PT', 'ita', 'swe', 'isl', 'pol', 'rus', 'tur'];
  const correctLines = languages.flatMap(linesOf);
  const correct = [
    ...correctLines,
    ...new Set(correctLines.join(' ').split(' ')),
    ...['Müller', '£5', '½', '«Ça va?»', 'NESTLÉ®', 'Umlaute: äöü ÄÖÜ ß'],
  ];
  const originals = linesOf('rus').filter((line) => line.length > 40);
  const garbled = ['koi8-r', 'cp1251', 'utf-8'].flatMap((encoding) =>
    originals.map((line) => decode(iconv.encode(line, encoding), 'windows-1252')),
  );

  const calls = [...correct, ...garbled].map((text) => [text]);
  const results = await callAfter(guideExamples('Repair mojibake')[0], 'repair', calls);
  expect(results.slice(0, correct.length)).toEqual(correct);
  const unrepaired = results
    .slice(correct.length)
    .filter((text, index) => text !== originals[index % originals.length]);
  // A line that is not repaired must stay as it was.
  expect(unrepaired.filter((text) => !garbled.includes(text))).toEqual([]);
  expect(unrepaired.length).toBeLessThan(garbled.length / 20);
});

test('the manual is right about how iconv-lite treats Unicode differently', () => {
  const [half, preserve] = [bytesOf('3d d8'), { errors: 'preserve' } as const];
  expect([iconv.decode(half, 'ucs2'), decode(half, 'ucs2', preserve)]).toEqual([
    '\ud83d',
    '\ud83d',
  ]);
  expect([iconv.encode('\ud83d', 'ucs2'), encode('\ud83d', 'ucs2', preserve)]).toEqual([
    half,
    half,
  ]);
  expect(decode(half, 'ucs2', { errors: 'replace' })).toBe('\ufffd');
  const odd = bytesOf('41 00 42');
  expect([iconv.decode(odd, 'ucs2'), decode(odd, 'ucs2', preserve)]).toEqual(['A', 'A\udc42']);
  const bigEndian = bytesOf('00 48 00 69');
  expect(iconv.decode(bigEndian, 'utf-16')).toBe('Hi');
  expect(decode(bigEndian, 'utf-16')).toBe('\u4800\u6900');

  const littleEndian = bytesOf('ff fe 41 00');
  expect(iconv.decode(littleEndian, 'utf-8')).toBe('\ufffd\ufffdA\0');
  expect(decode(littleEndian, 'utf-8')).toBe('A');

  const leftover: object = { addBOM: true };
  expect(iconv.encode('a', 'utf-8', leftover)).toEqual(bytesOf('ef bb bf 61'));
  expect(encode('a', 'utf-8', leftover)).toEqual(bytesOf('61'));
});

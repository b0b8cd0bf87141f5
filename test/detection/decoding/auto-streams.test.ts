// Tests the Node.js stream and the web stream that detect the encoding while they decode.
import { Readable } from 'node:stream';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { AutoDecoderStream, autoDecodeStream } from '../../../src/detect';
import { LONG_HOLD, SHORT_HOLD } from '../../../src/detection/decoding/auto-reader';
import { chunksOf } from '../../support/arbitraries';
import { CZECH, INPUTS, proseIn, RUSSIAN, raw } from '../../support/inputs';

const ASCII = 'id;name;amount\n'.repeat(140_000);
/** Repeats a text until it is longer than a stream ever holds back. */
const long = (text) => text.repeat(Math.ceil((1.2 * LONG_HOLD) / text.length));

async function collect(stream, output) {
  let text = '';
  try {
    for await (const piece of output) text += piece;
    return { text, encoding: stream.encoding };
  } catch (error) {
    return { text, error };
  }
}

function throughNode(chunks, options) {
  const stream = autoDecodeStream(options);
  return collect(stream, Readable.from(chunks).pipe(stream));
}

function throughWeb(chunks, options) {
  const stream = new AutoDecoderStream(options);
  return collect(stream, Readable.toWeb(Readable.from(chunks)).pipeThrough(stream));
}

describe.each([
  ['autoDecodeStream', throughNode],
  ['AutoDecoderStream', throughWeb],
])('%s', (_name, through) => {
  const read = (bytes, options) => through(chunksOf(bytes, 1, 1 << 17), options);

  test.each(INPUTS)('reads %s if the verdict is sure', async (_input, bytes, kind, text) => {
    const result = await through(chunksOf(bytes, 1, 40));
    if (text !== undefined)
      expect(result).toEqual({ text, encoding: text ? expect.any(String) : undefined });
    else
      expect(result).toMatchObject({
        text: '',
        error: { code: 'ERR_UNDETECTED_ENCODING', verdict: { kind } },
      });
  });

  test.each(['windows-1250', 'utf-8'])('finds %s after 2 MB of ASCII', async (encoding) => {
    const text = ASCII + long(CZECH);
    const result = await read(iconv.encode(text, encoding));
    expect([result.text === text, result.encoding]).toEqual([true, encoding]);
  });

  test('takes language, minConfidence and fallback', async () => {
    const options = [{ language: 'de' }, { minConfidence: 0.3 }, { fallback: 'cp866' }];
    const results = await Promise.all(options.map((each) => read(raw('M\x81ller'), each)));
    expect(results.map(({ text }) => text)).toEqual(['Müller', 'Müller', 'MБller']);
  });
});

test('encoding is undefined until the first choice, and then follows the input', () => {
  const stream = autoDecodeStream({ language: 'cs' }).resume();
  expect(stream.encoding).toBeUndefined();
  stream.write(raw(ASCII.slice(0, 2 * SHORT_HOLD)));
  expect(stream.encoding).toBe('us-ascii');
});

describe('input that changes after the encoding has been chosen', () => {
  const FRENCH = long(proseIn('fra'));
  const EURO = "Le cœur de l'œuvre coûte 20 € à sa sœur.\n".repeat(9);
  const GREETING = 'Привет, мир\n';
  const join = (...parts) => Buffer.concat(parts.map(([text, name]) => iconv.encode(text, name)));
  const LONG = long(RUSSIAN);

  /** Reads the bytes in three ways, which must all give the same text or the same error. */
  async function readInAnyChunks(bytes, options) {
    const [whole, ...others] = await Promise.all([
      throughNode([bytes], options),
      throughNode(chunksOf(bytes, 2, 3000), options),
      throughWeb(chunksOf(bytes, 3, 200_000), options),
    ]);
    for (const other of others) {
      expect(other.error?.message).toBe(whole.error?.message);
      if (!whole.error) expect(other.text === whole.text).toBe(true);
    }
    return others[0];
  }

  test('a new byte value switches to a code page that decodes the earlier bytes the same way', async () => {
    const { text, encoding } = await readInAnyChunks(join([FRENCH + EURO, 'iso-8859-15']));
    expect([text === FRENCH + EURO, encoding]).toEqual([true, 'iso-8859-15']);
  });

  test.each([
    ['cp866', 'utf-8'],
    ['utf-8', 'cp866'],
  ])('%s followed by %s is an error, or is read with the fallback', async (first, second) => {
    const bytes = join([LONG, first], [GREETING, second]);
    const { text, error } = await readInAnyChunks(bytes);
    expect(LONG.startsWith(text)).toBe(true);
    expect(error.verdict).toMatchObject({ kind: 'mixed', fallback: 'cp866' });
    const mended = await readInAnyChunks(bytes, { fallback: 'cp866' });
    expect(mended.text === LONG + GREETING).toBe(true);
  });

  test.each([
    ['a NUL', join([`${ASCII}a\0b\n`, 'ascii']), 'binary'],
    ['one unclear word', join([`${ASCII}Müller\n`, 'cp850']), 'single-byte'],
    ['ISO-2022-JP', join([`${ASCII}\x1b$BF|K\\8l\x1b(B\n`, 'ascii']), 'unsupported'],
  ])('%s after ASCII is an error', async (_name, bytes, kind) => {
    const { text, error } = await readInAnyChunks(bytes);
    expect([ASCII.startsWith(text), error.verdict.kind]).toEqual([true, kind]);
  });

  test.each(['utf-16', 'utf-16be'])('8-bit lines after %s are an error', async (encoding) => {
    const { text, error } = await readInAnyChunks(
      join([LONG, encoding], ['2;Smith\r\n3;Brown\r\n', 'ascii']),
    );
    expect([LONG.startsWith(text), error.verdict.kind]).toEqual([true, 'unsupported']);
  });

  test.each(['cmn_hans', 'jpn', 'mal', 'sin', 'guj', 'pan'])(
    'UTF-16 in %s is not mistaken for UTF-16 with 8-bit lines',
    async (code) => {
      const text = proseIn(code)
        .repeat(40)
        .replace(/\n(.*)\.?\n/g, '\r\n$1\n')
        .replaceAll('.\n', '\n');
      for (const encoding of ['utf-16le', 'utf-16be'])
        expect(
          (await throughNode([iconv.encode(text, encoding, { addBOM: true })])).text === text,
        ).toBe(true);
    },
  );

  test('input with no line ends is read', async () => {
    const text = LONG.replaceAll('\n', ' ');
    for (const encoding of ['utf-8', 'koi8-r', 'utf-16le'])
      expect((await readInAnyChunks(join([text, encoding]))).text === text).toBe(true);
  });

  test('UTF-8 that ends inside a character is an error with its offset', async () => {
    const bytes = Buffer.from(`${RUSSIAN}я`).subarray(0, -1);
    const { error } = await readInAnyChunks(bytes);
    expect(error).toMatchObject({ code: 'ERR_INVALID_BYTE', index: bytes.length - 1 });
    expect((await throughNode([bytes], { errors: 'replace' })).text).toBe(`${RUSSIAN}\ufffd`);
  });
});

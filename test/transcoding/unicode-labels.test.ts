// Tests UTF-8 and UTF-16 in the functions and streams that convert between bytes and strings.
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { chunksOf, seeds } from '../support/arbitraries';
import { bytesOf, hexOf, loadVariants, outcomeOf, thrownBy } from '../support/helpers';

const LABELS = ['utf-8', 'utf-16le', 'utf-16be'];
const PIECES = '41 00 0A C3A9 D18F E282AC F09F9880 C3 E282 80 FF EDA080 3DD8 00DE D83D DE00';
const dirtyBytes = fc
  .array(fc.constantFrom(...PIECES.split(' ')), { maxLength: 60, size: 'max' })
  .map((pieces) => bytesOf(`4100${pieces.join('')}`));
const dirtyText = fc
  .array(fc.constantFrom('a', 'é', '€', '😀', '\ufeff', '\ud83d', '\ude00'), { maxLength: 20 })
  .map((pieces) => pieces.join(''));
const LONE = /[\ud800-\udfff]/gu;
const describeProblem = ({ index, before = '', after = '' }) =>
  `<${index} ${before.codePointAt(0)} ${after.codePointAt(0)}>`;
const policies = fc.constantFrom(
  {},
  { errors: 'replace' },
  { errors: 'replace', replacement: '<?>' },
  { errors: 'ignore' },
  { errors: 'preserve' },
  { errors: describeProblem },
);

function drive(step, chunks) {
  const output = [];
  for (const chunk of chunks) step.write(chunk, (piece) => output.push(piece));
  step.end((piece) => output.push(piece));
  return output;
}

describe.each(await loadVariants())('%s', (_name, library) => {
  const { byteLength, canEncode, decode, encode, encodeInto, isSupported, steps } = library;

  test.each(LABELS)('decode reads %s as TextDecoder does', (label) => {
    fc.assert(
      fc.property(dirtyBytes, (bytes) => {
        const expected = new TextDecoder(label).decode(bytes);
        expect(decode(bytes, label, { errors: 'replace' })).toBe(expected);
        if (expected.includes('\ufffd'))
          expect(thrownBy(() => decode(bytes, label)).code).toBe('ERR_INVALID_BYTE');
        else expect(decode(bytes, label)).toBe(expected);
      }),
    );
  });

  test.each([
    ['EF BB BF EF BB BF 41', 'utf-8', undefined, '\ufeffA'],
    ['EF BB BF', 65001, undefined, ''],
    ['FF FE E9 00', 'utf-8', undefined, 'é'],
    ['FE FF 00 E9', 'utf-16', undefined, 'é'],
    ['EF BB BF C3 A9', 'utf-16be', undefined, 'é'],
    ['E9 00', 'ucs-2', undefined, 'é'],
    ['41 EF BB BF 42 43', 'utf-8-sig', { start: 1, end: 5 }, 'B'],
    ['41 FF C3', 'utf-8', { errors: 'preserve' }, 'A\udcff\udcc3'],
    ['00 D8 41 00 42', 'utf-16le', { errors: 'preserve' }, '\ud800A\udc42'],
    ['41 E2 82 42', 'utf-8', { errors: ({ byte }) => `[${byte}]` }, 'A[226][130]B'],
    ['63 61 66 C3 A9 20 63 61 66 E9', 'utf-8', { fallback: 1252 }, 'café café'],
    ['E9 00', 'utf-16le', { fallback: 'unknown' }, 'é'],
    ['C3 A9', 'latin1', { fallback: 'unknown' }, 'Ã©'],
  ])('decode reads %s as %s with %j', (hex, label, options, text) => {
    expect(decode(bytesOf(hex), label, options)).toBe(text);
  });

  test('an error counts bytes from the start of the whole input', () => {
    const bytes = Buffer.concat([Buffer.from(`x\ufeff${'я'.repeat(50_000)}`), Buffer.of(0xff)]);
    expect(thrownBy(() => decode(bytes, 'utf-8', 1))).toMatchObject({
      name: 'DecodeError',
      encoding: 'utf-8',
      index: 100_004,
      byte: 0xff,
    });
  });

  test('fallback works in decode, transcode and their streams, and must be a code page', () => {
    const bytes = Buffer.concat([Buffer.from('Привет\n'), iconv.encode('Это так\n', 'cp866')]);
    const [options, chunks] = [{ fallback: 'cp866' }, chunksOf(bytes, 1, 2)];
    expect([
      decode(bytes, 'utf-8', options),
      drive(steps.decodeStep('utf-8', options), chunks).join(''),
      String(library.transcode(bytes, 'utf-8', 'utf-8', options)),
      String(Buffer.concat(drive(steps.transcodeStep('utf-8', 'utf-8', options), chunks))),
    ]).toEqual(Array(4).fill('Привет\nЭто так\n'));
    const codeFor = (fallback) => thrownBy(() => decode([65], 'utf-8', { fallback })).code;
    expect(['nope', 'utf-16', null].map(codeFor)).toEqual([
      'ERR_UNKNOWN_ENCODING',
      'ERR_INVALID_ARG_VALUE',
      'ERR_INVALID_ARG_TYPE',
    ]);
  });

  test.each(LABELS)(
    'encode writes %s as iconv-lite does, and refuses a lone surrogate',
    (label) => {
      fc.assert(
        fc.property(dirtyText, (text) => {
          const expected = iconv.encode(text.replace(LONE, '\ufffd'), label);
          expect(hexOf(encode(text, label, { errors: 'replace' }))).toBe(hexOf(expected));
          expect(byteLength(text, label, { errors: 'replace' })).toBe(expected.length);
          const index = text.search(LONE);
          expect(canEncode(text, label)).toBe(index < 0);
          if (index < 0) return;
          const facts = { name: 'EncodeError', index, codePoint: text.charCodeAt(index) };
          expect(thrownBy(() => encode(text, label))).toMatchObject(facts);
          expect(thrownBy(() => byteLength(text, label, { errors: 'html' }))).toMatchObject(facts);
        }),
      );
    },
  );

  test.each([
    ['é', 'utf-16', undefined, 'FF FE E9 00'],
    ['é', 'utf-16', { bom: false }, 'E9 00'],
    ['', 'utf-8-sig', undefined, 'EF BB BF'],
    ['é', 'utf-16be', { bom: true }, 'FE FF 00 E9'],
    ['a😀', 'utf-8', { start: 1, end: 2, errors: 'replace' }, 'EF BF BD'],
    ['\udcff', 'utf-8', { errors: 'preserve' }, 'ED B3 BF'],
    ['\udcff', 'utf-8', { errors: library.transliterate }, '3F'],
  ])('encode writes %j as %s with %j', (text, label, options, hex) => {
    expect(hexOf(encode(text, label, options))).toBe(hex);
    expect(byteLength(text, label, options)).toBe(bytesOf(hex).length);
  });

  test('a replacement must be well-formed, and a long text is measured in whole characters', () => {
    expect(canEncode('\ud800', 'utf-8', { errors: 'replace', replacement: '\udc00' })).toBe(false);
    expect(byteLength(`a${'😀'.repeat(70_000)}`, 'utf-8')).toBe(280_001);
  });

  test('encodeInto writes the whole characters that fit, and touches nothing else', () => {
    fc.assert(
      fc.property(dirtyText, fc.constantFrom(...LABELS), fc.nat(30), (text, label, room) => {
        const bytesFor = (part) => iconv.encode(part.replace(LONE, '<?>'), label);
        let fitting = '';
        for (const char of text) {
          if (bytesFor(fitting + char).length > room) break;
          fitting += char;
        }
        const [destination, expected] = [0, 1].map(() => Buffer.alloc(room + 1, 7));
        const written = bytesFor(fitting).copy(expected, 1);
        const options = { errors: 'replace', replacement: '<?>', offset: 1 };
        expect(encodeInto(text, label, destination, options)).toEqual({
          read: fitting.length,
          written,
        });
        expect(destination).toEqual(expected);
      }),
    );
    expect(encodeInto('a', 'utf-16', Buffer.alloc(1))).toEqual({ read: 0, written: 0 });
    expect(encodeInto('ab', 'utf-16', Buffer.alloc(5))).toEqual({ read: 1, written: 4 });
  });

  test('any chunking of a stream gives the one-shot result', () => {
    const labels = fc.constantFrom(...LABELS, 'utf-16');
    const marks = fc.constantFrom('', 'EFBBBF', 'FFFE', 'FEFF', 'EFBB').map(bytesOf);
    fc.assert(
      fc.property(
        marks,
        dirtyBytes,
        labels,
        policies,
        seeds,
        (mark, rest, label, options, seed) => {
          const bytes = Buffer.concat([mark, rest]);
          const chunks = chunksOf(bytes, seed);
          expect(outcomeOf(() => drive(steps.decodeStep(label, options), chunks).join(''))).toEqual(
            outcomeOf(() => decode(bytes, label, options)),
          );
        },
      ),
    );
    fc.assert(
      fc.property(dirtyText, labels, policies, seeds, (text, label, options, seed) => {
        const chunks = chunksOf(text, seed, 3);
        expect(
          outcomeOf(() => Buffer.concat(drive(steps.encodeStep(label, options), chunks))),
        ).toEqual(outcomeOf(() => encode(text, label, options)));
      }),
    );
  });

  test('isSupported answers for any value, and leaves a label free to be defined', () => {
    const own = library.createCodec({ name: 'own', table: library.getCodec(437).table });
    expect(['UTF8', 'utf-16be', 1200, 'cp437', 'DOS866', own].filter(isSupported)).toHaveLength(6);
    expect(['utf-32', 'gbk', 'hex', '', null, {}, Symbol(), -1].filter(isSupported)).toEqual([]);
    expect([isSupported('utf8mb4'), library.isRegistered('utf8mb4')]).toEqual([true, false]);
    library.defineEncoding('utf8mb4', own.table);
    expect([decode([0x82], 'utf8mb4'), hexOf(encode('é', 'utf8mb4'))]).toEqual(['é', '82']);
  });

  test('a private registry takes no Unicode label', () => {
    const error = thrownBy(() => library.createRegistry().decode([65], 'utf-8'));
    expect(error.code).toBe('ERR_UNKNOWN_ENCODING');
  });
});

// Runs the same tests on every kind of encoding, with and without WebAssembly.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BLOCK_BYTES } from '../../src/transcoding/converter';
import { hexOf, loadVariants, outcomeOf, thrownBy } from '../support/helpers';
import { defineKinds, KINDS, runInChunks } from '../support/plugins';

const variants = await loadVariants();
for (const [, library] of variants) defineKinds(library);
const CASES = variants.flatMap(([variant, library]) =>
  KINDS.map((kind) => ({ ...kind, variant, library })),
);
const check = (...parts) => fc.assert(fc.property(...parts), { numRuns: 25 });
const chunkLengths = fc.array(
  fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 90 })),
  { minLength: 1 },
);
const joined = (words, size) =>
  fc.array(fc.constantFrom(...words), { size }).map((parts) => parts.join(''));

describe.each(CASES)('$label, $variant', (kind) => {
  const { label, words, invalid, bytesOf, isUnicode, hasShifts, library } = kind;
  const { decode, encode, encodeInto, transcode, byteLength, canEncode, steps } = library;
  const allWords = [...words, 'a', 'Z', ' ', '?', '1'];
  const texts = fc.oneof(joined(allWords, 'small'), joined(allWords, 'medium'));
  const unmappable = isUnicode ? '\ud800' : '\u{10348}';
  const expectBytes = (bytes, text) => expect(hexOf(bytes)).toBe(hexOf(bytesOf(text)));

  test('converts valid text, whole and between offsets', () => {
    check(texts, (text) => {
      const bytes = bytesOf(text);
      expectBytes(encode(text, label), text);
      expectBytes(
        encode(
          `${unmappable}${text}\ud800`,
          label,
          unmappable.length,
          unmappable.length + text.length,
        ),
        text,
      );
      expect([byteLength(text, label), canEncode(text, label)]).toEqual([bytes.length, true]);
      expect(decode(bytes, label)).toBe(text);
      const framed = Buffer.concat([invalid, bytes, invalid]);
      const [start, end] = [invalid.length, invalid.length + bytes.length];
      expect(decode(framed, label, start, end)).toBe(text);
      expect(String(transcode(framed, label, 'utf-8', { start, end }))).toBe(text);
      expectBytes(transcode(Buffer.from(text), 'utf-8', label), text);
    });
  });

  test('applies each error mode to invalid bytes, and reports their position', () => {
    check(texts, texts, (head, tail) => {
      const index = bytesOf(`a${head}`).length;
      const bytes = Buffer.concat([bytesOf(`a${head}`), invalid, bytesOf(tail)]);
      const start = bytesOf('a').length;
      const read = (options) => decode(bytes, label, { start, ...options });
      const error = { code: 'ERR_INVALID_BYTE', encoding: label, index, byte: invalid[0] };
      expect(thrownBy(read)).toMatchObject(error);
      expect(thrownBy(() => transcode(bytes, label, label, { errors: 'html' }))).toMatchObject(
        error,
      );
      expect(read({ errors: 'replace' })).toBe(`${head}\ufffd${tail}`);
      expect(read({ errors: 'replace', replacement: '<>' })).toBe(`${head}<>${tail}`);
      expect(read({ errors: 'ignore' })).toBe(head + tail);
      const calls = Array.from(invalid, (byte, at) => `[${index + at}:${byte}]`).join('');
      expect(read({ errors: (each) => `[${each.index}:${each.byte}]` })).toBe(head + calls + tail);
      expect(hexOf(transcode(bytes, label, label, { errors: 'preserve' }))).toBe(hexOf(bytes));
      // UTF-8 keeps a preserved byte as a surrogate, where the others restore the byte.
      const preserved = read({ errors: 'preserve' });
      const restored = encode(`a${preserved}`, label, { errors: 'preserve' });
      expect(decode(restored, label, { start, errors: 'preserve' })).toBe(preserved);
      if (label !== 'utf-8') expect(hexOf(restored)).toBe(hexOf(bytes));
    });
  });

  test('applies each error mode to an unmappable character, and reports its position', () => {
    check(texts, texts, (first, last) => {
      // The letters keep entries from matching across the place of the character.
      const [head, tail] = [`${first}Z`, `Z${last}`];
      const text = `a${head}${unmappable}${tail}`;
      const write = (options) => encode(text, label, { start: 1, ...options });
      const codePoint = unmappable.codePointAt(0);
      const problem = { encoding: label, index: 1 + head.length, codePoint };
      expect(thrownBy(write)).toMatchObject({ code: 'ERR_UNMAPPABLE_CHARACTER', ...problem });
      expect(thrownBy(() => byteLength(text, label))).toMatchObject(problem);
      expect(canEncode(text, label)).toBe(false);
      expectBytes(write({ errors: 'replace' }), head + (isUnicode ? '\ufffd' : '?') + tail);
      expectBytes(write({ errors: 'replace', replacement: 'α' }), `${head}α${tail}`);
      expectBytes(write({ errors: 'ignore' }), head + tail);
      expect(thrownBy(() => write({ errors: 'replace', replacement: unmappable }))).toMatchObject(
        problem,
      );
      if (isUnicode) expect(thrownBy(() => write({ errors: 'html' }))).toMatchObject(problem);
      else expectBytes(write({ errors: 'html' }), `${head}&#${codePoint};${tail}`);
      const calls = [];
      expectBytes(write({ errors: (each) => String(calls.push(each)) }), `${head}1${tail}`);
      expect(calls).toMatchObject([{ ...problem, char: unmappable, before: 'Z', after: 'Z' }]);
    });
  });

  test('transliterates and normalizes', () => {
    const text = 'α Ło\u0327dz\u030c 10⁻⁵';
    const options = { errors: library.transliterate };
    expectBytes(encode(text, label, options), isUnicode ? text : 'α Lodz 10^-5');
    // The Greek question mark is canonically equivalent to the semicolon.
    expectBytes(encode('α\u037e', label, { normalize: true }), isUnicode ? 'α\u037e' : 'α;');
  });

  test('encodeInto writes the most characters that fit, and nothing else', () => {
    check(fc.array(fc.constantFrom(...allWords)), fc.nat(30), (parts, room) => {
      // Spaces keep neighbouring words from forming one entry.
      const pieces = parts.flatMap((part) => [part, ' ']);
      const prefixes = [...pieces, ''].map((_, count) => pieces.slice(0, count).join(''));
      const fitting = prefixes.findLast((prefix) => bytesOf(prefix).length <= room);
      const destination = Buffer.alloc(room + 1, 0x55);
      const result = encodeInto(pieces.join(''), label, destination, { offset: 1 });
      const bytes = bytesOf(fitting);
      expect(result).toEqual({ read: fitting.length, written: bytes.length });
      const padding = Buffer.alloc(room - bytes.length, 0x55);
      expect(hexOf(destination)).toBe(hexOf(Buffer.concat([Buffer.of(0x55), bytes, padding])));
    });
  });

  test.skipIf(label.startsWith('utf-7'))('transcode reports byte offsets of characters', () => {
    const characters = allWords.filter((word) => [...word].length === 1);
    check(fc.array(fc.constantFrom(...characters), { size: 'medium' }), (chars) => {
      const expected = chars.flatMap((char, at) => {
        if (char < '\x80') return [];
        const size = hasShifts ? 2 : bytesOf(char).length;
        return bytesOf(chars.slice(0, at + 1).join('')).length - size;
      });
      const indexes = [];
      const errors = ({ index }) => String(indexes.push(index));
      transcode(bytesOf(chars.join('')), label, 'ascii', { errors });
      expect(indexes).toEqual(expected);
    });
  });

  test('gives the same result for any chunking', () => {
    const odd = [unmappable, 'u\u0308', '\u0304', '²', '\udcff', '\udc90', '\n'];
    const modes = fc.constantFrom(
      'strict',
      'replace',
      'ignore',
      'preserve',
      library.transliterate,
      (problem) => `${problem.index}${Number(!problem.after)}`,
    );
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 });
    check(
      joined([...allWords, ...allWords, ...odd], 'medium'),
      texts,
      edits,
      modes,
      fc.boolean(),
      chunkLengths,
      (dirty, text, changes, errors, normalize, lengths) => {
        const options = { errors, normalize };
        const bytes = Buffer.from(bytesOf(`a${text}`));
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        const inChunks = (step, input) => outcomeOf(() => runInChunks(step, input, lengths));
        expect(inChunks(steps.encodeStep(label, options), dirty)).toEqual(
          outcomeOf(() => encode(dirty, label, options)),
        );
        expect(inChunks(steps.decodeStep(label, options), bytes)).toEqual(
          outcomeOf(() => decode(bytes, label, options)),
        );
        for (const [input, from, to] of [
          [bytes, label, 'ascii'],
          [bytes, label, label],
          [Buffer.from(dirty), 'utf-8', label],
        ]) {
          expect(inChunks(steps.transcodeStep(from, to, options), input)).toEqual(
            outcomeOf(() => transcode(input, from, to, options)),
          );
        }
      },
    );
  });

  test.runIf(kind.variant === 'WebAssembly')(
    'converts text that crosses the internal blocks',
    () => {
      const head = words.join('').repeat(3);
      // Each character of `head` lies across the block boundary for one of the lengths.
      for (const length of [2 ** 15, BLOCK_BYTES].flatMap((size) => [
        size - 5,
        size - 2,
        size - 1,
      ])) {
        const text = ' '.repeat(length) + head;
        const bytes = Buffer.concat([
          Buffer.alloc(length * bytesOf(' ').length, bytesOf(' ')),
          bytesOf(head),
        ]);
        expect(decode(bytes, label) === text).toBe(true);
        expect(bytes.equals(encode(text, label))).toBe(true);
        expect(bytes.equals(transcode(bytes, label, label))).toBe(true);
        expect(byteLength(text, label)).toBe(bytes.length);
      }
    },
  );
});

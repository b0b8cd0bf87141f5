// Compares the decoding and encoding kernels with the reference implementation, especially at the
// input lengths where the library switches from one kernel to another.
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { MAX_SHORT_DECODE_BYTES } from '../../src/kernel/bytes-to-text';
import * as layout from '../../src/kernel/layout';
import {
  ENCODE_BLOCK_UNITS,
  ENCODING_MAP_THRESHOLD_UNITS,
  FIRST_BLOCK_UNITS,
  MIN_LATIN1_PATH_UNITS,
} from '../../src/kernel/text-to-bytes';
import { MAX_CACHED_VIEW_BYTES, WORKSPACE_THRESHOLD_BYTES } from '../../src/kernel/workspace';
import { MAX_SHORT_RANGE_UNITS, MAX_SHORT_STRING_UNITS } from '../../src/platform/node';
import {
  around,
  decodePolicies,
  encodePolicies,
  randomBytes,
  randomText,
  seeds,
  tables,
} from '../support/arbitraries';
import { ALL_BYTES, loadVariants, outcomeOf } from '../support/helpers';
import { referenceDecode, referenceEncode } from '../support/reference';

const lengths = fc.oneof(
  fc.nat(70),
  fc.constantFrom(
    ...around(
      16,
      MAX_SHORT_DECODE_BYTES,
      MAX_SHORT_RANGE_UNITS,
      MAX_SHORT_STRING_UNITS,
      MAX_CACHED_VIEW_BYTES,
      MIN_LATIN1_PATH_UNITS,
    ),
  ),
  fc.nat(2000),
);

/**
 * Makes a codec build its WebAssembly encoding map. A new codec encodes in JavaScript until it has
 * been given `ENCODING_MAP_THRESHOLD_UNITS` code units. This call is quick, because it stops at the
 * first lone surrogate, but the whole length of the text counts towards the threshold.
 */
const forceEncodingMap = ({ canEncode }) =>
  canEncode('\udbff'.repeat(ENCODING_MAP_THRESHOLD_UNITS));

describe.each(await loadVariants())(
  'the %s kernel',
  (_name, { createCodec, getCodec, listEncodings }) => {
    function checkDecode(table, seed, length, padding, policy) {
      const bytes = randomBytes(seed, length + 2 * padding).subarray(padding);
      const options = {
        ...policy,
        start: seed % 2 ? padding : 0,
        end: length + (seed % 2 ? padding : 0),
      };
      const codec = createCodec({ name: 'random', table });
      expect(outcomeOf(() => codec.decode(bytes, options))).toEqual(
        outcomeOf(() => referenceDecode(table, bytes, options)),
      );
    }

    function checkEncode(table, seed, length, padding, policy) {
      const text = randomText(seed, length + 2 * padding, table);
      const options = { ...policy, start: padding, end: padding + length };
      const codec = createCodec({ name: 'random', table });
      if (seed % 4) forceEncodingMap(codec);
      expect(outcomeOf(() => codec.encode(text, options))).toEqual(
        outcomeOf(() => referenceEncode(table, text, options)),
      );
    }

    test('decodes as the reference does', () => {
      fc.assert(fc.property(tables, seeds, lengths, fc.nat(31), decodePolicies, checkDecode), {
        numRuns: 1000,
      });
    });

    test('encodes as the reference does', () => {
      fc.assert(fc.property(tables, seeds, lengths, fc.nat(31), encodePolicies, checkEncode), {
        numRuns: 1000,
      });
    });

    test('repeats cached replacements as the reference does', () => {
      // U+0000, U+0100 and U+0400 share a record of the replacement table, as do ä and U+01E4.
      const rare = fc.constantFrom('\0', 'Ā', 'Ѐ', 'ä', 'Ǥ', '„', '😀', '\ud83d', 'é');
      const pieces = fc.array(fc.oneof(rare, fc.stringMatching(/^[a-z ]{0,40}$/)), {
        size: 'large',
      });
      const policies = fc.constantFrom(
        { errors: 'html' },
        { errors: 'ignore' },
        ...[12, 13].map((length) => ({ errors: 'replace', replacement: 'x'.repeat(length) })),
      );
      for (const page of ['us-ascii', 'cp037']) {
        const table = getCodec(page).table.with(0, null);
        const codec = createCodec({ name: 'without-nul', table });
        forceEncodingMap(codec);
        fc.assert(
          fc.property(pieces, policies, (parts, policy) => {
            const text = parts.join('');
            expect(outcomeOf(() => codec.encode(text, policy))).toEqual(
              outcomeOf(() => referenceEncode(table, text, policy)),
            );
          }),
          { numRuns: 50 },
        );
      }
    });

    test('encodes half a million combining marks after a cached replacement', () => {
      const [letters, marks] = [40_000, 600_000];
      const text = `Ж${'a'.repeat(letters)}${'\u0301'.repeat(marks)}z`;
      // windows-1258 has the combining acute accent at byte EC.
      const expected = Buffer.from(
        `&#1046;${'a'.repeat(letters)}${'\xec'.repeat(marks)}z`,
        'latin1',
      );
      expect(
        expected.equals(getCodec(1258).encode(text, { errors: 'html', normalize: true })),
      ).toBe(true);
    });

    test('does not use a cached replacement before a combining mark', () => {
      const codec = getCodec('windows-1258');
      forceEncodingMap(codec);
      const options = { errors: 'html', normalize: true };
      // windows-1258 writes ạ as a and a dot below (F2). With a circumflex, it is â (E2) and the dot.
      const unit = 'some words \u1ea1 or \u1ea1\u0302 ';
      expect(codec.encode(unit.repeat(9), options)).toEqual(
        Buffer.concat(Array(9).fill(Buffer.from('some words a\xf2 or \xe2\xf2 ', 'latin1'))),
      );
    });

    test.each(
      around(
        FIRST_BLOCK_UNITS,
        ENCODE_BLOCK_UNITS / 2,
        ENCODE_BLOCK_UNITS,
        FIRST_BLOCK_UNITS + ENCODE_BLOCK_UNITS,
        2 * ENCODE_BLOCK_UNITS,
      ),
    )('encodes %i code units', (length) => {
      fc.assert(
        fc.property(tables, seeds, fc.constant(length), fc.nat(31), encodePolicies, checkEncode),
        { numRuns: 5 },
      );
    });

    test.each([...around(layout.DECODE_BLOCK_BYTES), 2 * layout.DECODE_BLOCK_BYTES + 17])(
      'decodes %i bytes of ASCII, of Latin-1, or of Latin-1 with a Greek letter at the end',
      (length) => {
        for (const [filler, last, text] of [
          ['616263', 0x21, 'abc!'],
          ['61820a', 0x81, 'aé\nü'],
          ['61820a', 0xe0, 'aé\nα'],
        ]) {
          const bytes = Buffer.alloc(length, filler, 'hex').fill(last, length - 1);
          const expected =
            text
              .slice(0, 3)
              .repeat(length / 3 + 1)
              .slice(0, length - 1) + text[3];
          expect(getCodec('cp437').decode(bytes) === expected).toBe(true);
        }
      },
    );

    test('notices one non-ASCII character anywhere in long ASCII', () => {
      for (const at of [
        0,
        2,
        3,
        MIN_LATIN1_PATH_UNITS,
        ENCODE_BLOCK_UNITS + 5,
        2 * ENCODE_BLOCK_UNITS,
      ]) {
        // The low byte of Ł (U+0141) is the ASCII letter A. A kernel must check the high byte.
        for (const [char, byte] of [
          ['é', 0x82],
          ['Ł', 0x9d],
        ]) {
          const text = `${'a'.repeat(at)}${char}${'a'.repeat(2 * ENCODE_BLOCK_UNITS - at)}`;
          const bytes = Buffer.alloc(text.length, 'a').fill(byte, at, at + 1);
          expect(bytes.equals(getCodec('cp852').encode(text))).toBe(true);
          expect(getCodec('cp852').decode(bytes) === text).toBe(true);
        }
      }
    });

    test.each(['koi8-r', 'cp273', 'windows-1251', 'iso-8859-1'])(
      'encodes to %s with an unmappable character at each position',
      (name) => {
        const { table, encode } = getCodec(name);
        const letters = String.fromCodePoint(...table.slice(0xc1, 0xc9), 0x20).repeat(130);
        const positions = [...Array(50).keys(), ...around(1024, 1040), letters.length];
        for (const at of positions) {
          for (const inserted of ['α', '\x98¤', '😀']) {
            const text = letters.slice(0, at) + inserted + letters.slice(at);
            for (const errors of ['strict', 'replace', 'html']) {
              expect(outcomeOf(() => encode(text, { errors }))).toEqual(
                outcomeOf(() => referenceEncode(table, text, { errors })),
              );
            }
          }
        }
      },
    );

    test('encodes Latin-1 text to a code page that cannot encode all of Latin-1', () => {
      const { table, encode } = getCodec('cp1141');
      for (const at of [
        0,
        MIN_LATIN1_PATH_UNITS,
        ENCODE_BLOCK_UNITS - 1,
        ENCODE_BLOCK_UNITS,
        ENCODE_BLOCK_UNITS + 99,
      ]) {
        for (const char of 'ü¤€') {
          const text = `${'ä'.repeat(at)}${char}${'b'.repeat(ENCODE_BLOCK_UNITS + 99 - at)}`;
          expect(
            encode(text, { errors: 'html' }).equals(
              referenceEncode(table, text, { errors: 'html' }),
            ),
          ).toBe(true);
        }
      }
    });

    test('gives the same bytes with cached replacements as without them', () => {
      const { encode } = getCodec('windows-1258');
      // Each cluster is a character with its combining marks. A single cluster is too short for the
      // replacement cache, so encoding the clusters separately gives the uncached result.
      const clusters = fc.tuple(
        fc.constantFrom(...'aeẹếệжα😀 '),
        fc.constantFrom('', '', '', '\u0301', '\u0302', '\u0323\u0302', '\u0331'),
      );
      const policies = fc.constantFrom(
        { errors: 'html' },
        { errors: 'ignore' },
        { errors: 'replace' },
      );
      fc.assert(
        fc.property(
          fc.array(clusters, {
            minLength: 40 * MAX_SHORT_RANGE_UNITS,
            maxLength: 60 * MAX_SHORT_RANGE_UNITS,
          }),
          policies,
          (parts, policy) => {
            const [texts, options] = [
              parts.map((part) => part.join('')),
              { ...policy, normalize: true },
            ];
            expect(
              Buffer.concat(texts.map((text) => encode(text, options))).equals(
                encode(texts.join(''), options),
              ),
            ).toBe(true);
          },
        ),
        { numRuns: 20 },
      );
    });

    test('stays correct when more code pages are in use than the map caches have slots', () => {
      // The codecs are rebuilt from their tables alone, because the reference implementation does
      // not support decode-only or encode-only mappings.
      const builtIn = listEncodings().map(({ name }) =>
        createCodec({ name, table: getCodec(name).table }),
      );
      const reversed = builtIn.map(({ table }) =>
        createCodec({ name: 'reversed', table: table.toReversed() }),
      );
      const probe =
        referenceDecode(getCodec('cp850').table, ALL_BYTES) +
        referenceDecode(getCodec('koi8-r').table, ALL_BYTES);
      for (const codec of [...builtIn, ...reversed, ...builtIn]) {
        const { table, decode, encode } = codec;
        forceEncodingMap(codec);
        const options = { errors: 'ignore' };
        expect(decode(ALL_BYTES, options)).toBe(referenceDecode(table, ALL_BYTES, options));
        expect(referenceEncode(table, probe, options).equals(encode(probe, options))).toBe(true);
      }
    });

    test("does not use the runtime's decoder for a custom code page with a standard name", () => {
      const table = getCodec('windows-1251').table.with(0xe0, 0x61);
      expect(createCodec({ name: 'windows-1251', table }).decode(Buffer.alloc(300, 0xe0))).toBe(
        'a'.repeat(300),
      );
    });

    test('returns bytes that later calls do not overwrite', () => {
      const { encode } = getCodec('koi8-r');
      for (const length of [8, 100, 5000]) {
        const first = encode('я'.repeat(length));
        encode('ю'.repeat(length));
        expect([...new Set(first)]).toEqual([0xd1]);
      }
    });
  },
);

test.each(['decode', 'encode'])(
  'a new process can %s without WebAssembly, and starts it when it has converted enough',
  async (direction) => {
    vi.resetModules();
    const { createCodec, getCodec } = await import('../../src/index');
    const { table } = getCodec('cp437');
    const codec = createCodec({ name: 'copy', table });
    let starts = 0;
    const Memory = new Proxy(WebAssembly.Memory, {
      construct: (Real, [limits]) => ++starts && new Real(limits),
    });
    vi.stubGlobal('WebAssembly', Object.create(WebAssembly, { Memory: { value: Memory } }));
    let converted = 0;
    for (let length = 65; converted < 2 * WORKSPACE_THRESHOLD_BYTES; length++) {
      const bytes = Buffer.from(randomBytes(length, length)).fill(0xe0, 0, 1);
      const text = referenceDecode(table, bytes);
      if (direction === 'decode') expect(codec.decode(bytes)).toBe(text);
      else expect(codec.encode(text)).toEqual(bytes);
      converted += length;
      expect(starts).toBe(converted < WORKSPACE_THRESHOLD_BYTES ? 0 : 1);
    }
    vi.unstubAllGlobals();
  },
);

// Tests `transcode` with malformed and unmappable input at every alignment and block boundary.
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../scripts/random';
import { PAIR_MAP_THRESHOLD_BYTES } from '../../src/kernel/decoding-maps';
import { MAX_PENDING_UNITS } from '../../src/kernel/layout';
import { BLOCK_BYTES, SHORT_RUN_BYTES } from '../../src/transcoding/converter';
import { SHORT_INPUT_BYTES } from '../../src/transcoding/transcode';
import { randomBytes, seeds, tables } from '../support/arbitraries';
import { bytesOf, loadVariants, outcomeOf } from '../support/helpers';
import { referenceDecode } from '../support/reference';

const around = (size) => Array.from({ length: 9 }, (_, step) => size - 6 + step);

describe.each(await loadVariants())(
  'on the %s kernel',
  (_name, { createCodec, getCodec, transcode }) => {
    const WRITE = {
      'utf-8': (text) => Buffer.from(text),
      'utf-16le': (text) => Buffer.from(text, 'utf16le'),
      'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
      'windows-1253': (text) => iconv.encode(text, 'windows-1253'),
    };
    const BAD = {
      'utf-8': [
        'FF',
        'C3',
        'E2 82',
        'F0 9F 98',
        'C0 80',
        'E0 80 80',
        'ED A0 80',
        'F4 90 80 80',
        '80',
      ],
      'utf-16le': ['00 D8', '00 DC', '00 DC 00 D8'],
      'utf-16be': ['D8 00', 'DC 00'],
      'windows-1253': ['AA', 'D2 FF'],
    };
    const errors = ({ index, byte, before, after }) =>
      byte === undefined
        ? `[${index} ${before.codePointAt(0)} ${after.codePointAt(0)}]`
        : `<${index}>`;

    function expectConverted(from, to, head, fault, tail) {
      const input = Buffer.concat(
        [head, fault, tail].map((part) => (typeof part === 'string' ? WRITE[from](part) : part)),
      );
      const at = WRITE[from](head).length;
      let middle = fault;
      if (typeof fault !== 'string')
        middle = Array.from(fault, (_, step) => `<${at + step}>`).join('');
      else if (to === 'windows-1253')
        middle = errors({ index: at, before: head.slice(-1), after: tail.slice(0, 1) });
      const output = transcode(input, from, to, { errors });
      expect(
        output.equals(WRITE[to](head + middle + tail)),
        `${input.subarray(at).toString('hex', 0, 8)} at ${at}`,
      ).toBe(true);
    }

    const faultsOf = (from) => [
      ...BAD[from].map(bytesOf),
      ...(from === 'windows-1253' ? [] : ['ж', 'ก', '😀']),
    ];
    const pairs = Object.keys(WRITE).flatMap((from) => Object.keys(WRITE).map((to) => [from, to]));

    test.each(pairs)('%s to %s, at every alignment', (from, to) => {
      for (const alphabet of ['a', 'aβ', 'β€', '€']) {
        for (let length = 0; length < 36; length++) {
          for (const fault of faultsOf(from)) {
            const head = alphabet.repeat(36).slice(0, length);
            expectConverted(from, to, head, fault, alphabet.repeat(length % 3 ? 20 : length % 2));
          }
        }
      }
    });

    test.each(pairs)('%s to %s, at block boundaries', (from, to) => {
      const width = WRITE[from]('a').length;
      for (const size of [...around(SHORT_INPUT_BYTES), ...around(BLOCK_BYTES)]) {
        const faults = faultsOf(from);
        for (const fault of [faults[size % faults.length], faults.at(-1)]) {
          expectConverted(from, to, 'a'.repeat(size / width), fault, 'β'.repeat(100));
        }
      }
    });

    test('errors that are far apart are replaced or located as if the text were encoded in one call', () => {
      const words = ['αβγ ', 'abc', 'ω', '€ ', 'α\u0301 ', 'e\u0301\u0323', 'ж', '😀', '\u0301'];
      const CLEAN = 4;
      const policies = fc.record({
        errors: fc.constantFrom('strict', 'replace', 'ignore', 'html'),
        replacement: fc.constantFrom('?', '??', 'ж'),
        normalize: fc.boolean(),
      });
      const forms = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be');
      fc.assert(
        fc.property(forms, policies, seeds, (from, { replacement, ...policy }, seed) => {
          const options = policy.errors === 'replace' ? { ...policy, replacement } : policy;
          const below = seededRandom(seed);
          const text = Array.from({ length: 8 }, () => {
            const kinds = 1 + below(CLEAN);
            const gap = Array.from(
              { length: below(8 * SHORT_RUN_BYTES) },
              () => words[below(kinds)],
            );
            return gap.join('') + words[CLEAN + below(words.length - CLEAN)];
          }).join('');
          const input = WRITE[from](text);
          let expected: unknown;
          try {
            expected = getCodec('windows-1253').encode(text, options);
          } catch ({ index }) {
            const run = () => transcode(input, from, 'windows-1253', options);
            expect(run).toThrow(`at index ${WRITE[from](text.slice(0, index)).length}.`);
            return;
          }
          expect(transcode(input, from, 'windows-1253', options).equals(expected)).toBe(true);
        }),
        { numRuns: 400 },
      );
    });

    test('any Unicode text converts between UTF-8 and UTF-16', () => {
      const forms = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be');
      const EDGES = [...'\0a\x7f\x80\u07ff\u0800\ud7ff\ue000\uffff\u{10000}\u{10ffff}'];
      fc.assert(
        fc.property(
          forms,
          forms,
          seeds,
          fc.integer({ min: 1, max: EDGES.length }),
          (from, to, seed, kinds) => {
            const below = seededRandom(seed);
            const text = Array.from({ length: below(200) }, () => EDGES[below(kinds)]).join('');
            expect(transcode(WRITE[from](text), from, to)).toEqual(WRITE[to](text));
          },
        ),
        { numRuns: 1000 },
      );
    });

    test('a code page gives the same results after its pair maps are built', () => {
      fc.assert(
        fc.property(tables, seeds, (table, seed) => {
          const codec = createCodec({ name: 'random', table });
          const filler = Buffer.alloc(
            PAIR_MAP_THRESHOLD_BYTES + BLOCK_BYTES,
            table.findIndex((entry) => entry !== null && entry <= 0xffff),
          );
          transcode(filler, codec, 'utf-8');
          codec.decode(filler);
          for (const [step, length] of [
            130,
            1001,
            SHORT_INPUT_BYTES + 7,
            SHORT_INPUT_BYTES + 8,
          ].entries()) {
            const bytes = randomBytes(seed + step, length);
            const expected = outcomeOf(() => referenceDecode(table, bytes));
            expect(outcomeOf(() => codec.decode(bytes))).toEqual(expected);
            expect(outcomeOf(() => transcode(bytes, codec, 'utf-8').toString())).toEqual(expected);
          }
        }),
        { numRuns: 24 },
      );
    });

    test.each(Object.keys(WRITE))(
      'a handler may call transcode during a conversion to %s',
      (to) => {
        const other = Buffer.alloc(SHORT_INPUT_BYTES * 2, 'ж');
        const nested = () => String(transcode(other, 'utf-8', 'ascii', { errors: 'html' }).length);
        const [clean, written] = ['β'.repeat(900), `${SHORT_INPUT_BYTES * 7}`];
        const part = Buffer.concat([Buffer.from(`${clean}ж${clean}`), bytesOf('FF')]);
        const expected = clean + (to === 'windows-1253' ? written : 'ж') + clean + written;
        const output = transcode(Buffer.concat(Array(5).fill(part)), 'utf-8', to, {
          errors: nested,
        });
        expect(output.equals(WRITE[to](expected.repeat(5)))).toBe(true);
      },
    );

    test.each(['utf-8', 'utf-16le'])(
      'a letter in %s composes with combining marks in the next block',
      (from) => {
        const width = WRITE[from]('a').length;
        for (const marks of [0, 1, MAX_PENDING_UNITS + 9]) {
          for (const size of around(BLOCK_BYTES)) {
            const head = 'a'.repeat(size / width - (2 * marks) / width);
            const input = WRITE[from](`${head}e${'\u0323'.repeat(marks)}\u0302${'b'.repeat(99)}`);
            const expected = `${head}\xea${'\xf2'.repeat(marks)}${'b'.repeat(99)}`;
            const output = transcode(input, from, 'windows-1258', { normalize: true });
            expect(output.toString('latin1') === expected, `${marks} marks at ${size}`).toBe(true);
          }
        }
      },
    );
  },
);

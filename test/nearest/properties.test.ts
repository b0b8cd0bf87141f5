// Tests properties of transliteration that must be true for any text.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GROUP_HANDLER_REACH } from '../../src/codec/group-handler';
import {
  byteLength,
  canEncode,
  createCodec,
  decode,
  EncodeError,
  encode,
  encodeInto,
  listEncodings,
  transcode,
  transliterate,
  transliterator,
} from '../../src/index';
import { ENCODE_BLOCK_UNITS } from '../../src/kernel/text-to-bytes';
import { encodeStep, transcodeStep } from '../../src/streams/steps';
import { BLOCK_BYTES } from '../../src/transcoding/converter';
import { chunksOf } from '../support/arbitraries';
import { outcomeOf } from '../support/helpers';
import { quantity, readQuantity } from '../support/quantities';

/** Returns `true` if `text` is a quantity with the given value and unit. */
const hasValueAndUnit = ({ value, unit }, text) => {
  const read = readQuantity(text);
  return unit.test(read.rest) && Math.abs(read.value - value) <= 1e-9 * Math.abs(value) + 1e-300;
};

test('the helper readQuantity finds each value, and a different value if a symbol is lost', () => {
  fc.assert(fc.property(quantity, (each) => hasValueAndUnit(each, each.text)));
  expect(
    ['10^23', '10²^3', '1023'].map((text) => hasValueAndUnit({ value: 1e23, unit: /^$/ }, text)),
  ).toEqual([true, false, false]);
  expect(
    ['1/(1/2)', '1/1/2'].map((text) => hasValueAndUnit({ value: 2, unit: /^$/ }, text)),
  ).toEqual([true, false]);
});

test('in every code page, a quantity keeps its value and its unit, or contains a ?', () => {
  const quantities = fc.sample(quantity, 4000);
  let [kept, count] = [0, 0];
  for (const { name } of listEncodings()) {
    for (let turn = 0; turn < (name === 'us-ascii' ? 4000 : 60); turn++) {
      const each = quantities[count++ % quantities.length];
      let text = '?';
      try {
        text = decode(encode(each.text, name, { errors: transliterate }), name);
      } catch (error) {
        if (!(error instanceof EncodeError)) throw error;
      }
      if (text.includes('?')) continue;
      // A code page with only capitals is read in any letter case, but MW is never milliwatts.
      const hasOnlyCapitals = !canEncode('a', name) && canEncode('A', name);
      const read = hasOnlyCapitals ? text.replace(/(?!MW)[A-Z]/g, (c) => c.toLowerCase()) : text;
      const unit = hasOnlyCapitals ? new RegExp(each.unit, 'i') : each.unit;
      const isKept = hasValueAndUnit({ ...each, unit }, read) && !/M[wW]/.test(read);
      expect(isKept, `${each.text} in ${name} is ${text}`).toBe(true);
      kept++;
    }
  }
  expect(kept / count).toBeGreaterThan(0.6);
});

const text = fc
  .array(
    fc.constantFrom(
      ...'10 .\n/aE²³⁴⁻ⁿ₂⁄½÷μπΩΜύυαν°£ÅüÜßệ≠😀',
      ..."ЮяїйзгЖи'’",
      ...['\u0301', '\u0338', '²'.repeat(9), 'слово '.repeat(6), '5 μ.', '5 m', 'Б', 'ългария'],
    ),
    { maxLength: 40, size: 'max' },
  )
  .map((parts) => parts.join(''));
const CAPITALS = createCodec({
  name: 'capitals',
  table: Array.from({ length: 256 }, (_, byte) => (byte < 0x60 ? byte : null)),
});
const page = fc.constantFrom('ascii', 'cp437', 'windows-1252', 'cp866', 'cp037', CAPITALS);
const options = fc.record({
  errors: fc.constantFrom('und', 'uk', 'bg', 'de').map((language) => transliterator({ language })),
  normalize: fc.boolean(),
});

/** Writes the chunks to a stream step, and returns all of its output. */
function runStep(step, chunks) {
  const output = [];
  for (const chunk of chunks) step.write(chunk, (bytes) => output.push(bytes));
  step.end((bytes) => output.push(bytes));
  return Buffer.concat(output);
}

test('composed and decomposed text give the same result', () => {
  fc.assert(
    fc.property(text, page, options, (given, name, settings) => {
      const [composed, decomposed] = ['NFC', 'NFD'].map((form) =>
        encode(given.normalize(form), name, settings),
      );
      expect(decode(decomposed, name)).toBe(decode(composed, name));
    }),
    { numRuns: 1000 },
  );
});

test('text that is split into chunks gives the same result as the whole text', () => {
  fc.assert(
    fc.property(
      text,
      page,
      options,
      fc.constantFrom(1, 5, 90),
      (given, name, settings, longest) => {
        const whole = encode(given, name, settings);
        const bytes = Buffer.from(given);
        const strings = given.match(new RegExp(`[^]{1,${longest}}`, 'g')) ?? [];
        expect(runStep(encodeStep(name, settings), strings)).toEqual(whole);
        expect(
          runStep(transcodeStep('utf-8', name, settings), chunksOf(bytes, 1, longest)),
        ).toEqual(whole);
        expect(transcode(bytes, 'utf-8', name, settings)).toEqual(whole);
        const parts = [];
        for (let start = 0; start < given.length; ) {
          const destination = Buffer.alloc(4 * GROUP_HANDLER_REACH);
          const { read, written } = encodeInto(given, name, destination, { ...settings, start });
          parts.push(destination.subarray(0, written));
          start += read || Infinity;
        }
        expect(Buffer.concat(parts)).toEqual(whole);
      },
    ),
    { numRuns: 1000 },
  );
});

test.each([ENCODE_BLOCK_UNITS, BLOCK_BYTES])(
  'a block boundary at %d does not split a group or its context',
  (size) => {
    const settings = { errors: transliterate };
    for (let length = size - GROUP_HANDLER_REACH - 9; length < size + 3; length++) {
      const given = `${'a'.repeat(length)} 10²²³ 5 Å`;
      const expected = Buffer.from(`${'a'.repeat(length)} 10^223 5 angstrom`);
      expect(encode(given, 'cp864', settings).equals(expected)).toBe(true);
      expect(byteLength(given.replace('Å', 'A'), 'cp437', settings)).toBe(length + 11);
      const viaBytes = transcode(Buffer.from(given), 'utf-8', 'cp437', settings);
      expect(decode(viaBytes.subarray(length), 'cp437')).toBe(' 10^223 5 Å');
    }
  },
);

test('a strict transliterator fails exactly if the lenient one adds a ?, in any chunks', () => {
  const [lenient, strict] = [false, true].map((strict) => ({ errors: transliterator({ strict }) }));
  fc.assert(
    fc.property(text, page, (given, name) => {
      const bytes = encode(given, name, lenient);
      const whole = outcomeOf(() => encode(given, name, strict));
      const isLossy = decode(bytes, name).includes('?');
      expect(whole.code ?? whole).toBe(
        isLossy ? 'ERR_UNMAPPABLE_CHARACTER' : bytes.toString('hex'),
      );
      expect(canEncode(given, name, strict)).toBe(!isLossy);
      expect(outcomeOf(() => runStep(encodeStep(name, strict), [...given]))).toEqual(whole);
    }),
    { numRuns: 1000 },
  );
});

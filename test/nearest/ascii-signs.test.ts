// Tests transliteration of ASCII symbols that the target code page cannot encode.
import { expect, test } from 'vitest';
import { createCodec, getCodec, transliterate } from '../../src/index';

/** The basic Latin character set of SEPA payments. */
const sepa = createCodec({
  name: 'sepa',
  table: getCodec('ascii').table.map((code) =>
    /[a-z\d/?:().,'+ -]/i.test(String.fromCharCode(code)) ? code : null,
  ),
});

test.each([
  ['A & B_C; "D" [E]', sepa, "A + B-C, 'D' (E)"],
  ['A & B_C; "D" [E] {F} G\\H', getCodec('din66003'), 'A & B_C; "D" (E) (F) G/H'],
  ['„Haus“ «mer» Danke! ；', sepa, "'Haus' 'mer' Danke. ,"],
  ['INV_2024_01 "Nr 12"', sepa, "INV-2024-01 'Nr 12'"],
  // These must not become a decimal number, a negative number or feet.
  ['1;2 3!4 _5', sepa, '1, 2 3. 4 ?5'],
  ['1_000 _.5 _€5 1;\u200b2 3›2', sepa, '1?000 ?.5 ?EUR5 1, 2 3?2'],
  ['1½" ٥" a "b" 5" pipe', sepa, "1 1/2'' 5'' a 'b' 5'' pipe"],
  ['101₂ H₂O', sepa, '101? H2O'],
  ['12" or 14"', sepa, "12'' or 14''"],
  // These signs have no harmless replacement.
  ['a<b a≠b 5% ~5', sepa, 'a?b a?b 5? ?5'],
])('%s', (text, codec, expected) => {
  expect(codec.decode(codec.encode(text, { errors: transliterate }))).toBe(expected);
});

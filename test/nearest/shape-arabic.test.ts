// Tests `shapeArabic`, with and without a target code page.
import { expect, test } from 'vitest';
import { udhrText } from '../../scripts/udhr';
import { shapeArabic as shapeInCore } from '../../src/core';
import { canEncode, decode, encode, getCodec, shapeArabic, transliterate } from '../../src/index';
import { hexOf, thrownBy } from '../support/helpers';

test.each([
  ['سلام', '\ufeb3\ufefc\ufee1'],
  ['لا بلأ', '\ufefb \ufe91\ufef8'],
  ['بَب لَا', '\ufe91\u064e\ufe90 \ufefb\u064e'],
  ['می\u200cخ ه\u200d ل\u200dا', '\ufee3\ufbfd\u200c\ufea5 \ufeeb\u200d \ufedf\u200d\ufe8e'],
  ['پچ ٹے ـبـ', '\ufb58\ufb7b \ufb68\ufbaf ـ\ufe92ـ'],
  ['بټب بءب', '\ufe91ټ\ufe90 \ufe8f\ufe80\ufe8f'],
  ['\u064eab 12 😀\ud83d', '\u064eab 12 😀\ud83d'],
  ['', ''],
])('%s is shaped', (text, shaped) => {
  expect(shapeArabic(text)).toBe(shaped);
  expect(shapeArabic(shaped)).toBe(shaped);
});

test('each letter gets the closest contextual form that the code page can encode', () => {
  expect(hexOf(encode(shapeArabic('سلام', 864), 864))).toBe('D3 9E EF');
  expect(shapeArabic('متم\u200cب', 'cp864')).toBe('\ufee3\ufe97\ufee1\ufe8f');
  expect(shapeArabic('سلام', 'windows-1256')).toBe('سلام');
  expect(shapeArabic('بّ', 'cp1008')).toBe('\ufe8f\ufe7c');
});

test.each([
  ['arb', 'cp864'],
  ['arb', 'cp420'],
  ['arb', 'cp1046'],
  ['arb', 'cp1008'],
  ['pes_1', 'cp1098'],
  ['pes_1', 'cp1097'],
  ['urd', 'cp868'],
])('text in the language %s keeps its letters when it is shaped for %s', (code, page) => {
  const words = udhrText(code)
    .replace(/\p{M}/gu, '')
    .match(/[\u0621-\u06d3]+/g);
  const encodable = words.filter((word) => canEncode(shapeArabic(word, page), page));
  // The other words contain a letter that the code page cannot encode in any contextual form,
  // such as alef with hamza below.
  expect(encodable.length / words.length).toBeGreaterThan(0.85);
  const text = encodable.join(' ');
  expect(decode(encode(shapeArabic(text, page), page), page).normalize('NFKC')).toBe(text);
  const whole = encode(shapeArabic(words.join(' '), page), page, { errors: transliterate });
  expect(decode(whole, page)).not.toContain('?');
});

test('shapeArabic from bytepage/core accepts a codec, but not a label', () => {
  expect(shapeInCore('لا', getCodec(864))).toBe('\ufefb');
  expect(thrownBy(() => shapeInCore('لا', 'cp864')).code).toBe('ERR_INVALID_ARG_TYPE');
});

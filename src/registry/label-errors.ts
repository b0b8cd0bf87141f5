// Creates the errors for a label that is unknown or already taken. The errors have their details as
// fields too, so that the command-line tool can write its own messages.
import type {
  DuplicateEncodingError,
  UnknownEncodingError,
  UnsupportedFamily,
} from '../contract/error-types';
import { codedError, show } from '../contract/errors';
import { labelKeys, RESERVED_KEYS } from '../contract/labels';
import { editDistance } from '../contract/typos';

const MAX_SUGGESTIONS = 3;
const MAX_EDIT_DISTANCE = 2;
/** A key with more code units than this gets no suggestions, because comparing it is slow. */
const MAX_KEY_LENGTH_FOR_SUGGESTIONS = 39;

type EncodingsByKey = ReadonlyMap<string, { name: string }>;

/**
 * The kinds of encoding that are not code pages. Each has a pattern that matches the keys of its
 * labels, and the advice for the error message.
 */
const UNSUPPORTED_FAMILIES = {
  unicode: [
    /^(cs)?(utf|ucs|unicode)|^(cp)?(6500[01]|120[018])$/,
    'It is not a single-byte encoding. The functions transcode(), decode() and encode() of bytepage accept UTF-8 and UTF-16, but not UTF-7 or UTF-32 unless you call useIconvLite()',
  ],
  cjk: [
    /^(cs|x)?(shiftjis|sjis|mskanji|euc|gb(k|2312|18030)|hz|big5|iso2022|ksc5601|johab|uhc|windows31j)|^(cp|ms|ibm|windows)?(93[26]|949|950)$/,
    "It is not a single-byte encoding. Plug it in with defineMultiByteEncoding(), or with useIconvLite() from 'bytepage/iconv-lite' if iconv-lite has it",
  ],
  prefixing: [
    /^(cs)?(gsm(0338)?|iso(ir156|6937.*)|t61(8bit)?|ansel|ansiz3947|marc8|isoir231|(cp|xcp|windows)?2026[19])$/,
    'It is not a single-byte encoding, because some characters take a prefix byte. Plug it in with parseMultiByteMapping() and defineMultiByteEncoding()',
  ],
  node: [
    RESERVED_KEYS,
    "It is not a code page, but an encoding of Node's Buffer class. Use Buffer for it",
  ],
} as const satisfies Record<UnsupportedFamily, readonly [RegExp, string]>;

/** Returns the numbers in a key, without leading zeros: `['37']` for `ibm037`. */
function numbersIn(key: string): string[] {
  return key.match(/[1-9]\d*/g) ?? [];
}

/**
 * Returns `true` if the numbers in the key `candidate` are the first items of `numbers`. For the
 * candidate `cp437`, `numbers` may be `['437']` or `['437', '2']`, but not `['2', '437']`. Returns
 * `false` if `candidate` has no numbers.
 */
function hasMatchingNumbers(candidate: string, numbers: readonly string[]): boolean {
  const candidateNumbers = numbersIn(candidate);
  return (
    candidateNumbers.length > 0 && candidateNumbers.every((number, at) => number === numbers[at])
  );
}

/**
 * Returns the names of the code pages to suggest for an unknown `key`, the most similar first.
 *
 * If `key` has numbers, it is compared only with known keys that pass `hasMatchingNumbers`. A code
 * page with a different number may be for a different alphabet, so it would be a bad suggestion.
 *
 * What counts as similar depends on whether `key` has exactly one number, of three or more digits:
 * - If it does, the letters are ignored, so `foo437` suggests cp437. But the code page's name must
 *   not have a different number. So `foo819` does not suggest iso-8859-1, whose alias is `cp819`.
 * - If it does not, one typo is allowed for every four characters of `key`. The limit is
 *   `MAX_EDIT_DISTANCE` typos.
 */
function suggestNames(key: string, known: EncodingsByKey): string[] {
  const numbers = numbersIn(key);
  const hasCodePageNumber = numbers.length === 1 && numbers[0].length > 2;
  const matches: [distance: number, name: string][] = [];
  for (const [candidate, { name }] of key.length <= MAX_KEY_LENGTH_FOR_SUGGESTIONS ? known : []) {
    if (numbers.length && !hasMatchingNumbers(candidate, numbers)) continue;
    const distance = editDistance(key, candidate);
    const isSimilar = hasCodePageNumber
      ? !/\d/.test(name) || hasMatchingNumbers(labelKeys(name)[0], numbers)
      : distance <= MAX_EDIT_DISTANCE && 4 * distance <= key.length;
    if (isSimilar) matches.push([distance, name]);
  }
  const names = matches.sort((a, b) => a[0] - b[0]).map((match) => match[1]);
  return [...new Set(names)].slice(0, MAX_SUGGESTIONS);
}

/** Returns the kind of unsupported encoding that a label names, such as `'cjk'` for `GBK`. */
export function unsupportedFamilyOf(label: string): UnsupportedFamily | undefined {
  const [key] = labelKeys(label);
  return (Object.keys(UNSUPPORTED_FAMILIES) as UnsupportedFamily[]).find((name) =>
    UNSUPPORTED_FAMILIES[name][0].test(key),
  );
}

export function unknownLabel(label: string, known: EncodingsByKey): UnknownEncodingError {
  const family = unsupportedFamilyOf(label);
  const suggestions = family ? [] : suggestNames(labelKeys(label)[0], known);
  let hint = suggestions.length ? `Did you mean ${suggestions.join(', ')}?` : 'See listEncodings()';
  if (label.includes('//')) hint = 'Instead of //TRANSLIT or //IGNORE, use the option errors';
  if (label === 'replacement') hint = 'It stands for ISO-2022-KR, ISO-2022-CN and HZ on the web';
  const message = `Unknown encoding ${show(label)}. ${family ? UNSUPPORTED_FAMILIES[family][1] : hint}`;
  return Object.assign(codedError('ERR_UNKNOWN_ENCODING', message), { label, family, suggestions });
}

/** Creates the error for a function that needs a code page but was given a plug-in's label. */
export function notACodePage(label: string): UnknownEncodingError {
  const message = `${show(label)} is a multi-byte plug-in, but this needs a single-byte code page`;
  const details = { label, family: unsupportedFamilyOf(label), suggestions: [] };
  return Object.assign(codedError('ERR_UNKNOWN_ENCODING', message), details);
}

/**
 * Creates the `ERR_DUPLICATE_ENCODING` error for a new encoding that cannot have `label`.
 *
 * @param owner The encoding that already has `label`, or `undefined` if `label` is reserved.
 * @param hasSameMappings Whether `owner` decodes and encodes exactly like the new encoding. Pass
 *   `undefined` if the new encoding is not a code page.
 */
export function takenLabel(
  label: string,
  owner: string | undefined,
  hasSameMappings: boolean | undefined,
): DuplicateEncodingError {
  let advice = hasSameMappings
    ? ', which has the same table. If your code can run twice, check isRegistered() first, or use createCodec(), which registers nothing'
    : ', which is defined differently. Choose another name, or use createCodec() or createRegistry(), which are independent of this registry';
  if (hasSameMappings === undefined)
    advice = '. Choose another name. If your code can run twice, check isSupported() first';
  const message = owner
    ? `${show(label)} is already a label of ${owner}${advice}`
    : `${show(label)} is reserved. Choose another name`;
  return Object.assign(codedError('ERR_DUPLICATE_ENCODING', message), { label, owner });
}

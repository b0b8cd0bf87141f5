// Why a label is refused. The errors carry the facts, so that the command can word its own advice.
import { codedError, show } from '../contract/errors';
import { labelKeys, RESERVED } from '../contract/labels';

export interface UnknownLabel {
  readonly label: string;
  /** What the label names, if it is known to be no page. */
  readonly family: Family | undefined;
  /** The names of the pages whose labels are nearest. */
  readonly suggestions: readonly string[];
}

export interface TakenLabel {
  readonly label: string;
  /** The encoding that has the label; nothing for a reserved one. */
  readonly owner: string | undefined;
}

export type Family = keyof typeof FAMILIES;

type Known = ReadonlyMap<string, { name: string }>;

/** For each, its folded labels and the library's advice. */
const FAMILIES = {
  unicode: [
    /^(cs)?(utf|ucs|unicode)|^(cp)?(6500[01]|120[018])$/,
    'It is not a single-byte encoding: use transcode(), decode() or encode() of bytepage, which take UTF-8 and UTF-16 but not UTF-7 or UTF-32',
  ],
  cjk: [
    /^(cs|x)?(shiftjis|sjis|mskanji|euc|gb(k|2312|18030)|hz|big5|iso2022|ksc5601|johab|uhc|windows31j)|^(cp|ms|ibm|windows)?(93[26]|949|950)$/,
    'It is not a single-byte encoding: use iconv-lite or TextDecoder',
  ],
  prefixing: [
    /^(cs)?(gsm(0338)?|iso(ir156|6937.*)|t61(8bit)?|(cp|xcp|windows)?2026[19])$/,
    'One of its bytes can prefix another, so no table of 256 characters describes it',
  ],
  node: [RESERVED, "It is one of Node's own: use Buffer"],
} as const;

function editDistance(a: string, b: string): number {
  let row = [...Array(b.length + 1).keys()];
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(row[j] + (a[i] === b[j] ? 0 : 1), row[j + 1] + 1, next[j] + 1));
    }
    row = next;
  }
  return row[b.length];
}

/** The numbers in a label, without leading zeros. */
function numbersIn(key: string): string[] {
  return key.match(/[1-9]\d*/g) ?? [];
}

function hasSameNumbers(label: string, numbers: readonly string[]): boolean {
  const own = numbersIn(label);
  return own.length > 0 && own.every((number, at) => number === numbers[at]);
}

/** A page with another number may be another script, so only the letters may be mistyped. */
function nearestNames(key: string, known: Known): string[] {
  const numbers = numbersIn(key);
  const isPageNumber = numbers.length === 1 && numbers[0].length > 2;
  const near: [distance: number, name: string][] = [];
  for (const [candidate, { name }] of key.length < 40 ? known : []) {
    if (numbers.length && !hasSameNumbers(candidate, numbers)) continue;
    const distance = editDistance(key, candidate);
    const isNear = isPageNumber
      ? !/\d/.test(name) || hasSameNumbers(labelKeys(name)[0], numbers)
      : distance <= 2 && 2 * distance <= key.length;
    if (isNear) near.push([distance, name]);
  }
  return [...new Set(near.sort((a, b) => a[0] - b[0]).map((match) => match[1]))].slice(0, 3);
}

export function familyOf(label: string): Family | undefined {
  const [key] = labelKeys(label);
  return (Object.keys(FAMILIES) as Family[]).find((name) => FAMILIES[name][0].test(key));
}

export function unknownLabel(label: string, known: Known): Error & UnknownLabel {
  const family = familyOf(label);
  const suggestions = family ? [] : nearestNames(labelKeys(label)[0], known);
  const hint = suggestions.length
    ? `Did you mean ${suggestions.join(', ')}?`
    : 'See listEncodings()';
  const message = `Unknown encoding ${show(label)}. ${family ? FAMILIES[family][1] : hint}`;
  return Object.assign(codedError('ERR_UNKNOWN_ENCODING', message), { label, family, suggestions });
}

export function takenLabel(label: string, owner: string | undefined): Error & TakenLabel {
  const message = owner
    ? `${show(label)} is already a label of ${owner}. Choose another name, or make your own registry with createRegistry()`
    : `${show(label)} is reserved. Choose another name`;
  return Object.assign(codedError('ERR_DUPLICATE_ENCODING', message), { label, owner });
}

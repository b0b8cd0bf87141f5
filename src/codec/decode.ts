// Turns a page's bytes into text: a kernel makes a draft, and the error mode fills its gaps.
import { decodeNatively } from '#platform';
import {
  bytesIn,
  DECODE_MODES,
  type Policy,
  requireLength,
  requireString,
  STRICT,
  toByteSource,
  toSettings,
} from '../contract/arguments';
import { codedError, DecodeError, hex } from '../contract/errors';
import type { InvalidByte } from '../contract/types';
import { decodeLong, decodeShort, SHORT_DECODE } from '../kernel/bytes-to-text';
import { ByteMap } from '../page/byte-map';
import { PRESERVED } from '../page/entries';
import { memosFor } from '../page/memo';
import type { Page } from '../page/page';

/** Every engine can make a string of this many units. */
const SAFE_LENGTH = 2 ** 27;
/** Bounds the list of parts that is joined at once. */
const PARTS_PER_JOIN = 8192;

const filledMaps = /* @__PURE__ */ memosFor(filledMap);

export function decode(page: Page, input: unknown, start: unknown, end: unknown): string {
  // Reading absent options takes as long as decoding a short field.
  if (start === undefined && end === undefined && input instanceof Uint8Array)
    return decodeRange(page, input, 0, input.length, STRICT, 0);
  const source = toByteSource(input);
  const { start: from, end: to, policy } = toSettings(source.length, DECODE_MODES, start, end);
  // Making a view costs more than decoding a short field.
  if (!Array.isArray(source)) return decodeRange(page, source, from, to, policy, 0);
  return decodeRange(page, bytesIn(source, from, to), 0, to - from, policy, from);
}

/** Decodes a range. `origin` is the index that `bytes[0]` has in the whole input. */
export function decodeRange(
  page: Page,
  bytes: Uint8Array,
  start: number,
  end: number,
  policy: Policy,
  origin: number,
): string {
  requireLength(bytes, end, 'input');
  if (end - start > SAFE_LENGTH && !fitsInString(end - start))
    return decodeHuge(page, bytes, start, end, policy, origin);
  const map = page.forward.hasGaps ? mapFor(page, policy) : page.forward;
  const long = end - start > SHORT_DECODE && bytesIn(bytes, start, end);
  const text = long && decodeNatively(map, long);
  if (text) return text;
  const draft = long ? decodeLong(map, long) : decodeShort(map, bytes, start, end);
  return map.hasGaps ? fillGaps(page, draft, bytes, start, policy, origin) : draft;
}

/** More bytes than a string has units can be decoded only if the mode drops some. */
const decodeHuge: typeof decodeRange = (page, bytes, start, end, policy, origin) => {
  const { errors, replacement } = policy;
  const drops = errors === 'ignore' || (errors === 'replace' && replacement === '');
  if (!(page.forward.hasGaps && (drops || typeof errors === 'function'))) throw tooLong();
  const middle = start + SAFE_LENGTH;
  return append(decodeRange(page, bytes, start, middle, policy, origin), [
    decodeRange(page, bytes, middle, end, policy, origin),
  ]);
};

/** A mode that gives each unassigned byte one unit is just another map, with no gaps left. */
function mapFor(page: Page, { errors, replacement = '\ufffd' }: Policy): ByteMap {
  if (errors !== 'preserve' && (errors !== 'replace' || replacement.length !== 1))
    return page.forward;
  const key = errors === 'preserve' ? errors : replacement;
  return page.forward.hasAstral ? page.forward : filledMaps(page).get(key);
}

function filledMap({ name, table }: Page, mode: string): ByteMap {
  const unitFor = (byte: number): number =>
    mode === 'preserve' ? PRESERVED + byte : mode.charCodeAt(0);
  const filled = table.map((codePoint, byte) => codePoint ?? unitFor(byte));
  return new ByteMap(name, filled);
}

/** Goes from one gap of the draft to the next, and puts in what the byte there stands for. */
function fillGaps(
  page: Page,
  draft: string,
  bytes: Uint8Array,
  start: number,
  policy: Policy,
  origin: number,
): string {
  let gap = draft.indexOf('\ufffd');
  if (gap < 0) return draft;
  // A handler may change the input, so it runs on a copy.
  const range = bytes.subarray(start, start + draft.length);
  const own = typeof policy.errors === 'function' ? new Uint8Array(range) : range;
  let text = '';
  let copied = 0;
  const parts: string[] = [];
  for (; gap >= 0; gap = draft.indexOf('\ufffd', copied)) {
    const byte = own[gap];
    const astral = page.table[byte];
    parts.push(
      draft.slice(copied, gap),
      astral === null
        ? substituteByte({ encoding: page.name, index: origin + start + gap, byte }, policy)
        : String.fromCodePoint(astral),
    );
    copied = gap + 1;
    if (parts.length === PARTS_PER_JOIN) text = append(text, parts.splice(0));
  }
  return append(text, [...parts, draft.slice(copied)]);
}

/** Returns the text that the policy puts in place of a bad byte, or throws. */
export function substituteByte(
  problem: InvalidByte,
  { errors, replacement }: Policy,
  fault = 'is unassigned in',
): string {
  if (typeof errors === 'function') return requireString(errors(problem), "A handler's result");
  if (errors === 'replace') return replacement ?? '\ufffd';
  if (errors === 'ignore') return '';
  if (errors === 'preserve') return String.fromCharCode(PRESERVED + problem.byte);
  throw new DecodeError(
    `Byte 0x${hex(problem.byte, 2)} at index ${problem.index} ${fault} ${problem.encoding}. ` +
      "Check the encoding, or set errors to 'preserve', 'replace' or 'ignore'",
    problem,
  );
}

/** Asks the engine. Doubling builds a rope, so the answer takes no time and no memory. */
function fitsInString(length: number): boolean {
  try {
    let probe = '';
    for (const bit of length.toString(2)) probe += bit === '1' ? `${probe}x` : probe;
    return probe.length === length;
  } catch {
    return false;
  }
}

/** Joins strings, and throws `ERR_STRING_TOO_LONG` if the engine cannot hold the result. */
export function append(text: string, parts: string[]): string {
  try {
    return text + parts.join('');
  } catch {
    throw tooLong();
  }
}

function tooLong(): Error {
  return codedError(
    'ERR_STRING_TOO_LONG',
    "The text is longer than this engine's longest string. Decode ranges, or use a stream",
  );
}

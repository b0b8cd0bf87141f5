// Decodes the bytes of a code page to text, in two steps. First, a kernel produces one UTF-16 code
// unit for each byte. Second, each placeholder is replaced. A byte whose character is above U+FFFF
// gets that character, and an unassigned byte is handled as the error mode says.

import { decodeNatively } from '#platform';
import { requireString } from '../contract/arguments';
import { DECODE_MODES, type ErrorMode } from '../contract/error-modes';
import { type ErrorPolicy, STRICT_POLICY } from '../contract/error-policy';
import { DecodeError, hex } from '../contract/errors';
import type { InvalidByte } from '../contract/handler-types';
import { bytesIn, requireLength, toByteSource } from '../contract/input-bytes';
import { toRangeAndPolicy } from '../contract/range';
import { adviceOnOptions } from '../contract/typos';
import { decodeInWorkspace, tryDecodeRange } from '../kernel/bytes-to-text';
import { ByteMap } from '../page/byte-map';
import { memosFor } from '../page/memo';
import type { Page } from '../page/page';
import { concatOrThrow, fitsInString, stringTooLongError } from './string-limit';

/** Every JavaScript engine can create a string of this many code units. */
const SAFE_STRING_LENGTH = 2 ** 27;
/** `replacePlaceholders` joins its substrings once it has this many, to keep the array small. */
const PARTS_PER_JOIN = 8192;
const PLACEHOLDER = '\ufffd';

const mapsWithReplacementsOf = /* @__PURE__ */ memosFor(createMapWithReplacements);

/** Implements `Codec.decode`. It receives the user's raw arguments and validates them. */
export function decode(
  page: Page,
  input: unknown,
  startOrOptions: unknown,
  givenEnd?: unknown,
  options?: unknown,
): string {
  // This is a shortcut for a call with no range and no options. Parsing those arguments would take
  // as long as decoding a short input.
  if (
    startOrOptions === undefined &&
    givenEnd === undefined &&
    options === undefined &&
    input instanceof Uint8Array
  )
    return decodeRange(page, input, 0, input.length, STRICT_POLICY, 0);
  const source = toByteSource(input);
  const { start, end, policy } = toRangeAndPolicy(
    source.length,
    DECODE_MODES,
    startOrOptions,
    givenEnd,
    options,
  );
  // Pass the range as offsets. Creating a subarray takes longer than decoding a short input.
  if (!Array.isArray(source)) return decodeRange(page, source, start, end, policy, 0);
  return decodeRange(page, bytesIn(source, start, end), 0, end - start, policy, start);
}

/**
 * Decodes `bytes` from `start` up to `end`. `origin` is the offset of `bytes` in the whole input,
 * and is added to the index that an error or a handler gets.
 */
export function decodeRange(
  page: Page,
  bytes: Uint8Array,
  start: number,
  end: number,
  policy: ErrorPolicy,
  origin: number,
): string {
  requireLength(bytes, end, 'input');
  if (end - start > SAFE_STRING_LENGTH && !fitsInString(end - start))
    return decodeOversized(page, bytes, start, end, policy, origin);
  const map = page.forward.hasPlaceholders ? byteMapFor(page, policy) : page.forward;
  let text = tryDecodeRange(map, bytes, start, end);
  if (text === undefined) {
    // Keep this block inline. As a separate function, it makes short inputs 10% slower in Bun.
    const view = bytesIn(bytes, start, end);
    const nativeText = decodeNatively(map, view);
    if (nativeText) return nativeText;
    text = decodeInWorkspace(map, view);
  }
  return map.hasPlaceholders ? replacePlaceholders(page, text, bytes, start, policy, origin) : text;
}

/**
 * Decodes an input whose length in bytes exceeds the maximum length of a string. The text can still
 * fit if the error mode drops enough unassigned bytes. Otherwise this throws `ERR_STRING_TOO_LONG`.
 */
const decodeOversized: typeof decodeRange = (page, bytes, start, end, policy, origin) => {
  const { mode, handler, replacement = '\ufffd' } = policy;
  const mayDropBytes = handler || mode.forByte(0, replacement) === '';
  if (!(page.forward.hasPlaceholders && mayDropBytes)) throw stringTooLongError();
  const split = start + SAFE_STRING_LENGTH;
  return concatOrThrow(decodeRange(page, bytes, start, split, policy, origin), [
    decodeRange(page, bytes, split, end, policy, origin),
  ]);
};

/**
 * Returns the kernel's map from bytes to code units. If possible, the map already contains the
 * replacement for each unassigned byte, so that the second step is not needed. That is possible if
 * each replacement is one code unit, such as `?`, and the code page has no character above U+FFFF.
 */
function byteMapFor(page: Page, { mode, replacement = '\ufffd' }: ErrorPolicy): ByteMap {
  const text = mode.forByte(0, replacement);
  if (text?.length !== 1 || page.forward.hasAstral) return page.forward;
  return mapsWithReplacementsOf(page).get(mode.isUniform ? text : mode);
}

/**
 * Builds a decoding map in which each unassigned byte decodes to its replacement. If `source` is a
 * string, it replaces every unassigned byte. Otherwise `source` computes each byte's replacement.
 */
function createMapWithReplacements({ name, table }: Page, source: string | ErrorMode): ByteMap {
  const replacementFor = (byte: number): string | undefined =>
    typeof source === 'string' ? source : source.forByte(byte, '');
  const fullTable = table.map(
    (entry, byte) => entry ?? replacementFor(byte)?.charCodeAt(0) ?? null,
  );
  return new ByteMap(name, fullTable);
}

/** The second step of decoding. `kernelText[i]` came from the byte `bytes[start + i]`. */
function replacePlaceholders(
  page: Page,
  kernelText: string,
  bytes: Uint8Array,
  start: number,
  policy: ErrorPolicy,
  origin: number,
): string {
  let at = kernelText.indexOf(PLACEHOLDER);
  if (at < 0) return kernelText;
  const range = bytes.subarray(start, start + kernelText.length);
  // A user's error handler could overwrite `bytes`, so the loop then reads from a copy.
  const input = policy.handler ? new Uint8Array(range) : range;
  let text = '';
  let copiedEnd = 0;
  const parts: string[] = [];
  for (; at >= 0; at = kernelText.indexOf(PLACEHOLDER, copiedEnd)) {
    const byte = input[at];
    const codePoint = page.table[byte];
    parts.push(
      kernelText.slice(copiedEnd, at),
      codePoint === null
        ? replacementForByte({ encoding: page.name, index: origin + start + at, byte }, policy)
        : String.fromCodePoint(codePoint),
    );
    copiedEnd = at + 1;
    if (parts.length === PARTS_PER_JOIN) text = concatOrThrow(text, parts.splice(0));
  }
  return concatOrThrow(text, [...parts, kernelText.slice(copiedEnd)]);
}

/**
 * Returns the text that replaces an unassigned or malformed byte, or throws a `DecodeError`. The
 * error's message begins like this: "Byte 0x81 at index 3 <reason> ascii".
 */
export function replacementForByte(
  problem: InvalidByte,
  { mode, handler, replacement = '\ufffd', given }: ErrorPolicy,
  reason = 'is unassigned in',
): string {
  if (handler) return requireString(handler(problem), "A handler's result");
  const text = mode.forByte(problem.byte, replacement);
  if (text !== undefined) return text;
  throw new DecodeError(
    `Byte 0x${hex(problem.byte, 2)} at index ${problem.index} ${reason} ${problem.encoding}. ` +
      (adviceOnOptions(given, ['errors', 'fallback']) ??
        "Check the encoding, or set errors to 'preserve', 'replace' or 'ignore'"),
    problem,
  );
}

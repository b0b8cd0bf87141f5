// Decodes the bytes of a code page to text, in two steps. First, a fast loop (the kernel) produces
// one UTF-16 code unit for each byte. It writes a placeholder for an unassigned byte, and for a
// character above U+FFFF. Second, each placeholder is replaced by its character or by the error
// mode's replacement.

import { decodeNatively } from '#platform';
import {
  bytesIn,
  type ErrorPolicy,
  requireLength,
  requireString,
  STRICT_POLICY,
  toByteSource,
  toRangeAndPolicy,
} from '../contract/arguments';
import { DECODE_MODES, type ErrorMode } from '../contract/error-modes';
import { codedError, DecodeError, hex } from '../contract/errors';
import type { InvalidByte } from '../contract/handler-types';
import { adviceOnOptions } from '../contract/typos';
import { decodeInWorkspace, tryDecodeRange } from '../kernel/bytes-to-text';
import { ByteMap } from '../page/byte-map';
import { memosFor } from '../page/memo';
import type { Page } from '../page/page';

/** Every JavaScript engine can create a string of this many code units. */
const SAFE_STRING_LENGTH = 2 ** 27;
/**
 * `replacePlaceholders` collects substrings in an array. It joins them whenever the array has this
 * many elements, so that the array stays small.
 */
const PARTS_PER_JOIN = 8192;
/**
 * The first step of decoding writes this character for an unassigned byte, and for a byte whose
 * character is above U+FFFF. A second step replaces it. No code page contains U+FFFD, so it cannot
 * be confused with real text.
 */
const PLACEHOLDER = '\ufffd';

const mapsWithReplacementsOf = /* @__PURE__ */ memosFor(createMapWithReplacements);

/**
 * Implements `Codec.decode` for a code page. It receives the user's raw arguments and validates
 * them.
 */
export function decode(
  page: Page,
  input: unknown,
  startOrOptions: unknown,
  givenEnd?: unknown,
  options?: unknown,
): string {
  // Fast path: filling in the default options takes as long as decoding a short input.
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
 * Decodes `bytes` from `start` up to `end`. If `bytes` is only a piece of the input, `origin` is
 * the offset of that piece. Errors then report positions in the whole input.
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
    // With these steps in a function of their own, Bun decodes short inputs a tenth slower.
    const view = bytesIn(bytes, start, end);
    const nativeText = decodeNatively(map, view);
    if (nativeText) return nativeText;
    text = decodeInWorkspace(map, view);
  }
  return map.hasPlaceholders ? replacePlaceholders(page, text, bytes, start, policy, origin) : text;
}

/**
 * Decodes a range whose length in bytes exceeds the JavaScript engine's maximum string length. The
 * text can still fit in a string if the `errors` option drops enough unassigned bytes. Otherwise
 * this function throws `ERR_STRING_TOO_LONG`.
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
 * Chooses the table that maps bytes to UTF-16 code units. The default is `page.forward`. It maps
 * unassigned bytes to a placeholder, which a second pass over the text must replace.
 *
 * If each replacement is a single code unit, such as `?`, a table that already contains the
 * replacements saves that pass. This does not help if the code page has characters above U+FFFF,
 * because they need the second pass anyway.
 */
function byteMapFor(page: Page, { mode, replacement = '\ufffd' }: ErrorPolicy): ByteMap {
  const text = mode.forByte(0, replacement);
  if (text?.length !== 1 || page.forward.hasAstral) return page.forward;
  return mapsWithReplacementsOf(page).get(mode.isUniform ? text : mode);
}

/**
 * Creates a decoding table in which the unassigned bytes already have their replacements. `source`
 * is the replacement for all of them, or else the mode that has one for each byte.
 */
function createMapWithReplacements({ name, table }: Page, source: string | ErrorMode): ByteMap {
  const replacementFor = (byte: number): string | undefined =>
    typeof source === 'string' ? source : source.forByte(byte, '');
  const fullTable = table.map(
    (entry, byte) => entry ?? replacementFor(byte)?.charCodeAt(0) ?? null,
  );
  return new ByteMap(name, fullTable);
}

/**
 * Replaces each U+FFFD placeholder in `kernelText`, the text that the fast decoding loop produced.
 * The code unit `kernelText[i]` came from the byte `bytes[start + i]`.
 *
 * If that byte is unassigned, the `errors` option decides what to write. Otherwise the byte's
 * character is above U+FFFF, which the fast loop cannot write, and is inserted now.
 */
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
  // A user's error handler could overwrite `bytes` while the loop below still reads them. If there
  // is a handler, the loop therefore reads from a copy.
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
 * Returns the text that replaces an unassigned or malformed byte. Throws a `DecodeError` if the
 * error mode has none.
 *
 * @param reason - The middle of the message, as in "Byte 0x81 at index 3 is unassigned in ascii".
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

/**
 * Returns `true` if the JavaScript engine can create a string of `length` code units. It builds
 * such a string by repeated doubling. Engines store a concatenation as a tree (a rope) without
 * copying the characters, so the test takes almost no time or memory.
 */
function fitsInString(length: number): boolean {
  try {
    let probe = '';
    for (const bit of length.toString(2)) probe += bit === '1' ? `${probe}x` : probe;
    return probe.length === length;
  } catch {
    return false;
  }
}

/**
 * Returns `text` followed by all the `parts`. Throws `ERR_STRING_TOO_LONG` if the result exceeds
 * the JavaScript engine's maximum string length.
 */
export function concatOrThrow(text: string, parts: string[]): string {
  try {
    return text + parts.join('');
  } catch {
    throw stringTooLongError();
  }
}

function stringTooLongError(): Error {
  return codedError(
    'ERR_STRING_TOO_LONG',
    "The text is longer than this engine's longest string. Decode ranges, or use a stream",
  );
}

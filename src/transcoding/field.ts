// Encodes text as a field of a fixed number of bytes. Truncation never splits a "grapheme": what a
// reader sees as one character, such as a letter with its accents.
import { allocate } from '#platform';
import { encodeRange, startOutput, textRangeOf, wantsBom } from '../codec/encode';
import { graphemeAround, isInsideGrapheme } from '../codec/graphemes';
import { Writer } from '../codec/writer';
import { isIntegerUpTo, toFlag, toOptions, toText, wrongTypeError } from '../contract/arguments';
import type { EncodeFieldOptions } from '../contract/codec-types';
import { ENCODE_MODES } from '../contract/error-modes';
import { type ErrorPolicy, STRICT_POLICY } from '../contract/error-policy';
import { codedError, EncodeError, show } from '../contract/errors';
import { toRangeAndPolicy } from '../contract/range';
import type { Bytes, TextLike } from '../contract/types';
import { tryEncodeFast } from '../kernel/text-to-bytes';
import { memosFor } from '../page/memo';
import type { AnyEncoding } from './any-encoding';
import { decodeLeniently } from './decode-whole';
import type { Format } from './format';
import { formatOf } from './format-lookup';

/** For padding of up to this many bytes, a loop is faster than calling `fill`. */
const MAX_SHORT_PADDING = 32;
const WITHOUT_BOM: ErrorPolicy = { ...STRICT_POLICY, given: { bom: false } };

function encodePad(format: Format, pad: unknown): Uint8Array {
  if (isIntegerUpTo(pad, 0xff)) return Uint8Array.of(pad);
  if (typeof pad !== 'string' || [...pad].length !== 1)
    throw wrongTypeError('pad', 'one character, or a byte from 0 to 255', pad);
  try {
    return Uint8Array.from(encodeRange(format, pad, 0, pad.length, WITHOUT_BOM));
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    const message = `${format.name} cannot encode the padding ${show(pad)}. Set pad to another character, or to a byte`;
    throw codedError('ERR_INVALID_ARG_VALUE', message);
  }
}

const padBytesOf = /* @__PURE__ */ memosFor(encodePad);

/** The validated arguments of `encodeField`. */
interface Field {
  readonly format: Format;
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly policy: ErrorPolicy;
  readonly width: number;
  readonly isLeft: boolean;
  readonly pad: Uint8Array;
  readonly truncates: boolean;
}

function writePadding(bytes: Uint8Array, start: number, end: number, pad: Uint8Array): void {
  if (pad.length > 1)
    for (let at = start; at < end; at++) bytes[at] = pad[(at - start) % pad.length];
  else if (end - start > MAX_SHORT_PADDING)
    Uint8Array.prototype.fill.call(bytes, pad[0], start, end);
  else for (let at = start; at < end; at++) bytes[at] = pad[0];
}

/**
 * A fast path that encodes straight into the field, and adds the padding. It works only for a code
 * page, and only if each code unit becomes one byte. Returns `undefined` if it cannot be used.
 */
function tryEncodeInPlace(field: Field): Uint8Array | undefined {
  const { format, text, start, end, policy, width, isLeft } = field;
  const cut = Math.min(start + width, end);
  // A handler may replace several characters as one group, and `cut` could be inside that group. So
  // if there is a handler, truncation is left to `encodeTruncated`.
  const canCut =
    cut === end || (field.truncates && !policy.handler && !isInsideGrapheme(text, cut));
  if (!format.page || !canCut) return undefined;
  const bytes = allocate(width);
  const length = cut - start;
  const offset = isLeft ? 0 : width - length;
  const isEncoded =
    tryEncodeFast(format.page, text.slice(start, cut), 0, length, bytes, offset) ||
    format.tryEncodeInto?.(text, start, cut, policy, bytes, offset);
  if (!isEncoded) return undefined;
  writePadding(bytes, isLeft ? length : 0, isLeft ? width : offset, field.pad);
  return bytes;
}

/** Encodes as much of the text as fits in the field, without splitting a grapheme. */
function encodeTruncated(field: Field): Uint8Array {
  const { format, text, start, end, policy, width } = field;
  const queue = startOutput(format, policy);
  const writer = new Writer(format, policy, queue);
  const room = Math.max(width - queue.length, 0);
  const cut = writer.writeOrThrow(textRangeOf(text, start, end), start, end, true, room);
  if (cut === start || cut === end || !isInsideGrapheme(text, cut)) {
    writer.close();
    return queue.bytes;
  }
  // `cut` is inside a grapheme, such as between a letter and its accent. The error mode may drop
  // the accent, and then the grapheme fits after all. So try encoding up to the grapheme's end. If
  // the result is too long, truncate before the grapheme.
  const [before, after] = graphemeAround(text, cut, start, end);
  const withGrapheme = encodeRange(format, text, start, after, policy);
  return withGrapheme.length <= width ? withGrapheme : encodeTruncated({ ...field, end: before });
}

/** Pads `encoded` to the field's width. Throws if it is too long, or `pad` cannot fill the rest. */
function addPadding(field: Field, encoded: Uint8Array): Uint8Array {
  const { format, text, start, end, policy, width, isLeft, pad } = field;
  const padLength = width - encoded.length;
  if (padLength < 0 || padLength % pad.length) {
    const problem =
      padLength < 0
        ? `but the field has only ${width}`
        : `and the other ${padLength} cannot be filled with a pad of ${pad.length} bytes`;
    const message = `${show(text.slice(start, end))} takes ${encoded.length} bytes in ${format.name}, ${problem}`;
    throw codedError('ERR_OUT_OF_RANGE', message);
  }
  const bytes = allocate(width);
  bytes.set(encoded, isLeft ? 0 : padLength);
  const hasBomFirst = !isLeft && wantsBom(format, policy);
  if (hasBomFirst) bytes.set(format.bom);
  const padStart = isLeft ? encoded.length : Number(hasBomFirst) * format.bom.length;
  writePadding(bytes, padStart, padStart + padLength, pad);
  if (format.mayMerge) requireSeparateParts(field, encoded, bytes);
  return bytes;
}

/**
 * Throws if the text and the padding merge when the finished field `bytes` is decoded. For example,
 * a plug-in may read the text's last byte and the padding's first byte as one character.
 */
function requireSeparateParts(field: Field, encoded: Uint8Array, bytes: Uint8Array): void {
  const { format, width, isLeft, pad } = field;
  const [text, padText, whole] = [encoded, pad, bytes].map((part) => decodeLeniently(format, part));
  const padding = padText.repeat((width - encoded.length) / pad.length);
  if (whole === (isLeft ? text + padding : padding + text)) return;
  const message = `${show(text)} and its padding would be read as ${show(whole)} in ${format.name}. Choose another pad`;
  throw codedError('ERR_INVALID_ARG_VALUE', message);
}

/**
 * Encodes a string as a field of a fixed-width record. The padding is added after encoding, so the
 * width is right for every encoding, error mode and normalization.
 *
 * @example
 * encodeField(42, 'cp037', 4, { align: 'right', pad: '0' }); // The bytes F0 F0 F4 F2
 *
 * @param text - The text of the field.
 * @param encoding - A code page, a codec, UTF-8, UTF-16 or a plug-in.
 * @param width - The size of the field in bytes. It includes a byte-order mark, if one is written.
 * @param options - The options of `encode`, and `align`, `pad` and `truncate`.
 * @returns Exactly `width` new bytes.
 * @throws `RangeError` (`ERR_OUT_OF_RANGE`) if the text is too long and `truncate` is not set, or
 * if a `pad` of several bytes cannot fill the rest of the field exactly.
 * @throws `EncodeError` (`ERR_UNMAPPABLE_CHARACTER`) for a character that the encoding lacks,
 * unless `options.errors` handles it.
 * @throws `ERR_INVALID_ARG_VALUE` if the encoding cannot encode `pad`, or if the bytes of the
 * padding and of the text would together be read as other characters.
 * @throws `ERR_UNKNOWN_ENCODING` if no encoding has the label `encoding`.
 */
export function encodeField(
  text: TextLike,
  encoding: AnyEncoding,
  width: number,
  options?: EncodeFieldOptions,
): Bytes {
  const format = formatOf(encoding);
  const input = toText(text);
  if (!isIntegerUpTo(width, Infinity))
    throw wrongTypeError('width', 'an integer of at least 0', width);
  const { align = 'left', pad = ' ', truncate } = toOptions(options);
  if (align !== 'left' && align !== 'right')
    throw codedError(
      'ERR_INVALID_ARG_VALUE',
      `align must be 'left' or 'right', not ${show(align)}`,
    );
  const { start, end, policy } = toRangeAndPolicy(input.length, ENCODE_MODES, options);
  const field: Field = {
    format,
    text: input,
    start,
    end,
    policy,
    width,
    isLeft: align === 'left',
    pad: padBytesOf(format).get(pad),
    truncates: toFlag(truncate, 'truncate', false),
  };
  const inPlace = tryEncodeInPlace(field);
  if (inPlace) return inPlace as Bytes;
  const encoded = field.truncates
    ? encodeTruncated(field)
    : encodeRange(format, input, start, end, policy);
  return addPadding(field, encoded) as Bytes;
}

// The engines of UTF-32 and CESU-8, and a helper that UTF-7 shares. iconv-lite has these encodings
// too, but gives no sign of malformed input in them. So `useIconvLite` registers these engines.
import { allocate, readUtf16 } from '#platform';
import { codePointIn } from '../codec/clusters';
import { isContinuationByte, measureUtf8, readUtf8 } from '../kernel/utf8';
import { isSurrogate } from '../page/page';
import { type Decode, type Encode, type Engine, putUnit, trimmed } from './engine';

/** Without a BOM, the byte order of UTF-32 is chosen from at most this many bytes. */
const BYTE_ORDER_SAMPLE_BYTES = 400;

/**
 * Returns `true` if an encoder has stopped at a lone surrogate, which is an error. `at` is where
 * the encoder stopped: either at `end`, or at a surrogate whose other half it did not find. A high
 * surrogate just before `end` is an error only if `isLast` is set, because the next chunk may
 * complete the pair.
 */
export function isLoneSurrogateAt(text: string, at: number, end: number, isLast: boolean): boolean {
  return at < end && (isLast || at + 1 < end || text.charCodeAt(at) >= 0xdc00);
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

const isCharacter = (value: number): boolean => value <= 0x10ffff && !isSurrogate(value);

/**
 * Returns `true` if UTF-32 input is big-endian, or `undefined` if more input is needed. It looks
 * for the first character that is valid in only one byte order, such as a BOM. If the sample has no
 * such character, the input is taken as little-endian.
 */
function findByteOrder(
  bytes: Uint8Array,
  start: number,
  end: number,
  isLast: boolean,
): boolean | undefined {
  for (let at = start; at < start + BYTE_ORDER_SAMPLE_BYTES; at += 4) {
    if (at + 4 > end) return isLast ? false : undefined;
    const isValidBigEndian = isCharacter(viewOf(bytes).getUint32(at));
    if (isValidBigEndian !== isCharacter(viewOf(bytes).getUint32(at, true)))
      return isValidBigEndian;
  }
  return false;
}

/** Without `order`, the engine detects the input's byte order, and writes little-endian output. */
export function utf32Engine(order?: 'le' | 'be'): Engine {
  const decode: Decode = (bytes, start, end, state, isLast) => {
    const known = order ? order === 'be' : (state as boolean | undefined);
    const isBigEndian = known ?? findByteOrder(bytes, start, end, isLast);
    if (isBigEndian === undefined) return { read: 0, output: '', invalid: 0, state };
    const units = allocate(end - start);
    const [input, output] = [viewOf(bytes), viewOf(units)];
    let length = 0;
    let at = start;
    for (; at + 4 <= end; at += 4, length += 2) {
      let value = isBigEndian ? input.getUint32(at) : input.getUint32(at, true);
      if (value >= 0xd800 && !isCharacter(value)) break;
      if (value > 0xffff) {
        length = putUnit(units, length, 0xd7c0 + (value >> 10));
        value = 0xdc00 + (value & 0x3ff);
      }
      output.setUint16(length, value, true);
    }
    const invalid = at + 4 <= end || isLast ? Math.min(end - at, 4) : 0;
    return { read: at - start, output: readUtf16(units, length / 2), invalid, state: isBigEndian };
  };
  const encode: Encode = (text, start, end, state, isLast) => {
    const bytes = allocate(4 * (end - start));
    const output = viewOf(bytes);
    let length = 0;
    let at = start;
    for (; at < end; at++, length += 4) {
      const unit = text.charCodeAt(at);
      const codePoint = isSurrogate(unit) ? codePointIn(text, at, end) : unit;
      if (isSurrogate(codePoint)) break;
      if (codePoint > 0xffff) at++;
      output.setUint32(length, codePoint, order !== 'be');
    }
    const invalid = Number(isLoneSurrogateAt(text, at, end, isLast));
    return { read: at - start, output: trimmed(bytes, length), invalid, state };
  };
  const bom = order === 'be' ? [0, 0, 0xfe, 0xff] : [0xff, 0xfe, 0, 0];
  return { decode, encode, isUnicode: true, bom, writesBom: !order };
}

/** Returns `true` if a CESU-8 surrogate pair starts at `at`. The pair may be cut off by `end`. */
function startsSurrogatePair(bytes: Uint8Array, at: number, end: number): boolean {
  return bytes.subarray(at, Math.min(at + 6, end)).every((byte, index) => {
    if (index % 3 === 1) return byte >> 4 === (index === 1 ? 0xa : 0xb);
    return index % 3 ? isContinuationByte(byte) : byte === 0xed;
  });
}

/** CESU-8 is like UTF-8, but writes a character above U+FFFF as two surrogates of 3 bytes each. */
export function cesu8Engine(): Engine {
  const decode: Decode = (bytes, start, end, state, isLast) => {
    const units = allocate(2 * (end - start));
    let length = 0;
    let invalid = 0;
    let at = start;
    while (at < end) {
      // The size is negative for a malformed sequence, and 0 for an incomplete one.
      let size = bytes[at] < 0xf0 ? measureUtf8(bytes, at, end, false) : -1;
      if (size < 0 && startsSurrogatePair(bytes, at, end)) size = at + 6 <= end ? 6 : 0;
      if (size <= 0) {
        invalid = size ? -size : Number(isLast) * (end - at);
        break;
      }
      length = putUnit(units, length, readUtf8(bytes, at, Math.min(size, 3)));
      if (size === 6) length = putUnit(units, length, readUtf8(bytes, at + 3, 3));
      at += size;
    }
    return { read: at - start, output: readUtf16(units, length / 2), invalid, state };
  };
  const encode: Encode = (text, start, end, state, isLast) => {
    const bytes = allocate(3 * (end - start));
    let length = 0;
    let at = start;
    // A function call for each character, such as `writeUtf8`, would make this loop far slower.
    for (let pairEnd = at; at < end; at++) {
      const unit = text.charCodeAt(at);
      if (unit < 0x80) {
        bytes[length++] = unit;
      } else if (unit < 0x800) {
        bytes[length++] = 0xc0 | (unit >> 6);
        bytes[length++] = 0x80 | (unit & 0x3f);
      } else {
        if (unit >= 0xd800 && unit < 0xe000 && at >= pairEnd) {
          if (codePointIn(text, at, end) === unit) break;
          pairEnd = at + 2;
        }
        bytes[length++] = 0xe0 | (unit >> 12);
        bytes[length++] = 0x80 | ((unit >> 6) & 0x3f);
        bytes[length++] = 0x80 | (unit & 0x3f);
      }
    }
    const invalid = Number(isLoneSurrogateAt(text, at, end, isLast));
    // The user can reach the unused, uninitialized bytes through `output.buffer`. Clearing them is
    // faster than copying the output to a smaller array.
    const output = bytes.fill(0, length).subarray(0, length);
    return { read: at - start, output, invalid, state };
  };
  return { decode, encode, isUnicode: true };
}

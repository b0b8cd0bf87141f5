// The engines of UTF-7 (RFC 2152) and of its variant for IMAP folder names (RFC 3501). Both write
// some ASCII characters directly. Other text is written as UTF-16 in base64, where each "digit"
// holds 6 bits. A "shift character" starts base64, and `-` ends it. The shift character is `+`, or
// `&` for IMAP. For example, `é` is `+AOk-` in UTF-7.
import { allocate, readUtf16 } from '#platform';
import { codePointIn } from '../codec/clusters';
import { isSurrogate } from '../page/page';
import { type Decode, type Encode, type Engine, putUnit, type State, trimmed } from './engine';
import { isLoneSurrogateAt } from './unicode-engines';

const MINUS = 0x2d;
const FIRST_63_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+';

/**
 * The engine's state, which is `undefined` outside base64. Inside base64, it holds the leftover
 * bits that do not yet fill a code unit (when decoding) or a digit (when encoding). An extra 1 bit
 * is put in front of them, so the leftover bits 01 are stored as 0b101. New bits are added at the
 * low end.
 */
type Bits = number | undefined;
const NO_BITS = 1;
const countOf = (bits: number): number => 31 - Math.clz32(bits);
/** Returns the `count` bits that were added first: the highest ones below the leading 1. */
const oldest = (bits: number, count: number): number =>
  (bits >> (countOf(bits) - count)) & ((1 << count) - 1);
const withoutOldest = (bits: number, count: number): number => {
  const mark = 1 << (countOf(bits) - count);
  return mark | (bits & (mark - 1));
};

/**
 * Creates the engine's `decode` function.
 *
 * @param shift - The byte of the shift character.
 * @param values - For each byte, its value as a base64 digit, or -1 if it is not a digit.
 * @param needsMinus - Whether base64 must end with `-`, as in IMAP. Otherwise any byte that is not
 * a digit ends it, and so does the end of the input.
 */
function createDecode(shift: number, values: Int8Array, needsMinus: boolean): Decode {
  return (bytes, start, end, state, isLast) => {
    const units = allocate(2 * (end - start) + 4);
    let bits = state as Bits;
    let length = 0;
    let invalid = 0;
    let at = start;
    while (at < end) {
      const byte = bytes[at];
      if (bits === undefined && byte !== shift) {
        invalid = Number(byte >= 0x80);
        if (invalid) break;
        length = putUnit(units, length, byte);
        at++;
      } else if (bits === undefined && at + 1 < end && bytes[at + 1] === MINUS) {
        length = putUnit(units, length, shift);
        at += 2;
      } else if (bits !== undefined && values[byte] < 0) {
        bits = undefined;
        if (byte === MINUS) at++;
      } else {
        // Read one whole character: a code unit, or a high surrogate and the code unit after it. If
        // base64 starts here, the shift character is read together with this character.
        let next = bits === undefined ? at + 1 : at;
        let [rest, high, unit] = [bits ?? NO_BITS, 0, -1];
        while (unit < 0 && next < end && values[bytes[next]] >= 0) {
          rest = (rest << 6) | values[bytes[next++]];
          if (countOf(rest) < 16) continue;
          unit = oldest(rest, 16);
          rest = withoutOldest(rest, 16);
          if (!high && unit >> 10 === 0xd800 >> 10) [high, unit] = [unit, -1];
        }
        // Padding bits are always 0. So if a leftover bit is 1, another character has begun, and
        // more digits must follow.
        const needsDigit = unit < 0 || rest !== 1 << countOf(rest);
        if ((needsDigit || needsMinus) && next === end && !isLast) break;
        const after = next < end ? bytes[next] : 0;
        const isCut = values[after] < 0 && (needsDigit || (needsMinus && after !== MINUS));
        bits = isCut ? undefined : rest;
        if (isCut || (unit >> 10 === 0xdc00 >> 10) !== high > 0) {
          invalid = next - at + Number(isCut && after === MINUS);
          break;
        }
        length = putUnit(units, high ? putUnit(units, length, high) : length, unit);
        at = next;
      }
    }
    return { read: at - start, output: readUtf16(units, length / 2), invalid, state: bits };
  };
}

/** Writes any leftover `bits` as a last digit, and then `-`. Returns the offset after the `-`. */
function endBase64(bits: number, digits: string, bytes: Uint8Array, offset: number): number {
  let length = offset;
  if (bits !== NO_BITS) bytes[length++] = digits.charCodeAt(oldest(bits << 6, 6));
  bytes[length++] = MINUS;
  return length;
}

/**
 * Creates the engine's `encode` function.
 *
 * @param shift - The byte of the shift character.
 * @param digits - The 64 digits of base64, in order.
 * @param isDirect - For each ASCII code, 1 if that character is written as itself, and otherwise 0.
 */
function createEncode(shift: number, digits: string, isDirect: Uint8Array): Encode {
  const isDirectUnit = (unit: number): boolean => unit < 0x80 && isDirect[unit] === 1;
  return (text, start, end, state, isLast) => {
    const bytes = allocate(4 * (end - start) + 2);
    let bits = state as Bits;
    let length = 0;
    let invalid = 0;
    let at = start;
    for (let pairEnd = at; at < end; at++) {
      const unit = text.charCodeAt(at);
      if (isSurrogate(unit) && at >= pairEnd) {
        pairEnd = at + 2;
        invalid = Number(
          codePointIn(text, at, end) === unit && isLoneSurrogateAt(text, at, end, isLast),
        );
        if (codePointIn(text, at, end) === unit) break;
      }
      let isWrittenDirectly = isDirectUnit(unit);
      if (unit === shift && !isWrittenDirectly && bits === undefined) {
        // As in iconv-lite, a `+` outside base64 is written as `+-`. But if the next character
        // needs base64, the `+` is written in base64 too.
        if (at + 1 === end && !isLast) break;
        const next = text.charCodeAt(at + 1);
        const isNextLone = next >> 10 === 0xdc00 >> 10;
        isWrittenDirectly = at + 1 === end || isDirectUnit(next) || isNextLone;
      }
      if (isWrittenDirectly) {
        if (bits !== undefined) length = endBase64(bits, digits, bytes, length);
        bits = undefined;
        bytes[length++] = unit;
        if (unit === shift) bytes[length++] = MINUS;
        continue;
      }
      if (bits === undefined) bytes[length++] = shift;
      for (bits = ((bits ?? NO_BITS) << 16) | unit; bits >= 1 << 6; bits = withoutOldest(bits, 6))
        bytes[length++] = digits.charCodeAt(oldest(bits, 6));
    }
    return { read: at - start, output: trimmed(bytes, length), invalid, state: bits };
  };
}

export function utf7Engine(isImap: boolean): Engine {
  const shift = (isImap ? '&' : '+').charCodeAt(0);
  const digits = FIRST_63_DIGITS + (isImap ? ',' : '/');
  const direct = isImap ? /[ -~]/ : /[A-Za-z\d'(),\-./:? \n\r\t]/;
  const values = new Int8Array(256).map((_, byte) => digits.indexOf(String.fromCharCode(byte)));
  const isDirect = new Uint8Array(128).map((_, unit) => +direct.test(String.fromCharCode(unit)));
  const close = (bits: State): Uint8Array => {
    const bytes = new Uint8Array(2);
    return bytes.subarray(0, endBase64(bits as number, digits, bytes, 0));
  };
  return {
    decode: createDecode(shift, values, isImap),
    encode: createEncode(shift, digits, isDirect),
    close,
    isUnicode: true,
  };
}

// The JavaScript kernels. They are used for short inputs, in runtimes without WebAssembly, and for
// a code page whose lookup table for WebAssembly is not built yet.
//
// The kernels share these parameters:
// - `units` maps each byte of a code page to its code unit.
// - `reverse` maps each code unit to an "entry". The entry is the byte plus `ENCODABLE_FLAG`
//   (0x100), or 0 if the code unit is unmappable. Storing an entry in a `Uint8Array` keeps only
//   the byte.
// - `view` is a view of the whole workspace.
import { ENCODABLE_FLAG, NO_FILL } from '../page/entries';
import { isSurrogate } from '../page/page';
import { INPUT, OUTPUT } from './layout';

/**
 * Decodes 1 to 16 bytes. Passing 16 separate arguments to `String.fromCharCode` is twice as fast as
 * passing an array with `apply`. For fewer than 16 bytes, the last byte is repeated and the extra
 * characters are sliced off.
 */
export function decodeUpToSixteen(
  units: Uint16Array,
  bytes: Uint8Array,
  start: number,
  end: number,
): string {
  const last = end - 1;
  const text = String.fromCharCode(
    units[bytes[start]],
    units[bytes[Math.min(start + 1, last)]],
    units[bytes[Math.min(start + 2, last)]],
    units[bytes[Math.min(start + 3, last)]],
    units[bytes[Math.min(start + 4, last)]],
    units[bytes[Math.min(start + 5, last)]],
    units[bytes[Math.min(start + 6, last)]],
    units[bytes[Math.min(start + 7, last)]],
    units[bytes[Math.min(start + 8, last)]],
    units[bytes[Math.min(start + 9, last)]],
    units[bytes[Math.min(start + 10, last)]],
    units[bytes[Math.min(start + 11, last)]],
    units[bytes[Math.min(start + 12, last)]],
    units[bytes[Math.min(start + 13, last)]],
    units[bytes[Math.min(start + 14, last)]],
    units[bytes[last]],
  );
  return end - start === 16 ? text : text.slice(0, end - start);
}

/** Decodes a range of more than 16 bytes, 16 at a time. It does not need the workspace. */
export function decodeInSixteens(
  units: Uint16Array,
  bytes: Uint8Array,
  start: number,
  end: number,
): string {
  let text = decodeUpToSixteen(units, bytes, start, start + 16);
  let at = start + 16;
  for (; end - at > 16; at += 16) text += decodeUpToSixteen(units, bytes, at, at + 16);
  return text + decodeUpToSixteen(units, bytes, at, end);
}

/**
 * Encodes all of `text` into `bytes`. Returns `false` if any code unit is unmappable.
 *
 * The main loop has no `if` and covers the whole string, so the JavaScript engine can omit most
 * run-time checks. The loop is unrolled four times to make this function too long for V8 to inline.
 * If the function were inlined into a poorly optimized caller, the loop would run slower.
 */
export function encodeWholeString(reverse: Uint16Array, text: string, bytes: Uint8Array): boolean {
  const { length } = text;
  // This is the bitwise AND of all entries, so one unmappable code unit makes it 0.
  let allEntries = ENCODABLE_FLAG;
  let at = 0;
  for (; at < length - 3; at += 4) {
    const a = reverse[text.charCodeAt(at)];
    const b = reverse[text.charCodeAt(at + 1)];
    const c = reverse[text.charCodeAt(at + 2)];
    const d = reverse[text.charCodeAt(at + 3)];
    allEntries &= a & b & c & d;
    bytes[at] = a;
    bytes[at + 1] = b;
    bytes[at + 2] = c;
    bytes[at + 3] = d;
  }
  for (; at < length; at++) {
    const entry = reverse[text.charCodeAt(at)];
    allEntries &= entry;
    bytes[at] = entry;
  }
  return allEntries !== 0;
}

/**
 * Encodes `text` from `start` to `end` into `bytes` at `offset`, and returns the index in `text`
 * where it stopped. An unmappable code unit is written as the byte `fill`. But if that unit is a
 * surrogate, or if `fill` is `NO_FILL`, encoding stops before the unit.
 */
export function encodeStringRange(
  reverse: Uint16Array,
  text: string,
  start: number,
  end: number,
  bytes: Uint8Array,
  offset: number,
  fill: number,
): number {
  for (let index = start, to = offset; index < end; index++, to++) {
    const unit = text.charCodeAt(index);
    const entry = reverse[unit];
    if (entry === 0 && (fill === NO_FILL || isSurrogate(unit))) return index;
    bytes[to] = entry || fill;
  }
  return end;
}

/** Decodes the input buffer to Latin-1 bytes. Returns `false` if a character is above U+00FF. */
function tryDecodeToLatin1(units: Uint16Array, view: DataView, length: number): boolean {
  for (let at = 0; at < length; at += 4) {
    const four = view.getInt32(INPUT + at, true);
    const a = units[four & 0xff];
    const b = units[(four >> 8) & 0xff];
    const c = units[(four >> 16) & 0xff];
    const d = units[four >>> 24];
    if ((a | b | c | d) > 0xff) return false;
    view.setInt32(OUTPUT + at, a | (b << 8) | (c << 16) | (d << 24), true);
  }
  return true;
}

/**
 * Decodes the input buffer into the output buffer. Returns the output's bytes per character: 1 for
 * Latin-1, or 2 for UTF-16. The result is 2 if `minWidth` is 2 or a character is above U+00FF.
 */
export function decodeBlockInJavaScript(
  units: Uint16Array,
  view: DataView,
  length: number,
  minWidth: number,
): number {
  // The loops read up to 3 bytes past the input's end, so pad the input with its first byte.
  // Otherwise a byte from an earlier call could decode above U+00FF, and needlessly force UTF-16.
  view.setUint32(INPUT + length, view.getUint8(INPUT) * 0x01010101);
  if (minWidth === 1 && tryDecodeToLatin1(units, view, length)) return 1;
  for (let at = 0; at < length; at += 4) {
    const four = view.getInt32(INPUT + at, true);
    const to = OUTPUT + 2 * at;
    view.setInt32(to, units[four & 0xff] | (units[(four >> 8) & 0xff] << 16), true);
    view.setInt32(to + 4, units[(four >> 16) & 0xff] | (units[four >>> 24] << 16), true);
  }
  return 2;
}

/**
 * Encodes the code units at the address `from` into the output buffer, up to the first unmappable
 * one. Returns the number of code units encoded.
 */
export function encodeUnitsInJavaScript(
  reverse: Uint16Array,
  view: DataView,
  from: number,
  length: number,
): number {
  for (let at = 0; at < length; at++) {
    const entry = reverse[view.getUint16(from + 2 * at, true)];
    if (!entry) return at;
    view.setUint8(OUTPUT + at, entry);
  }
  return length;
}

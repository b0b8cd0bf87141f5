// The kernel for short inputs, and for runtimes without WebAssembly.
import { textWriter } from '#platform';
import { type Page, PRESENT } from '../page';
import { DECODE_BLOCK, type Kernel } from './kernel';

/** One reusable list of arguments for each length. */
const argumentLists: number[][] = [];

/** Builds the string without a native call, whose fixed cost would outweigh the work. */
export function decodeShort(page: Page, bytes: Uint8Array, start: number, end: number): string {
  const { units } = page;
  const length = end - start;
  while (argumentLists.length <= length) {
    argumentLists.push(Array.from(argumentLists, () => 0));
  }
  const codes = argumentLists[length];
  for (let index = 0; index < length; index++) codes[index] = units[bytes[start + index]];
  return String.fromCharCode.apply(null, codes);
}

function entryOf(reverse: Uint16Array, unit: number): number {
  return unit < reverse.length ? reverse[unit] : 0;
}

/** Encodes straight from the string. Returns whether no unit was missing. */
export function encodeShort(
  page: Page,
  text: string,
  start: number,
  end: number,
  bytes: Uint8Array,
  offset: number,
): boolean {
  const { reverse } = page;
  let present = PRESENT;
  for (let index = start, at = offset; index < end; index++, at++) {
    const entry = entryOf(reverse, text.charCodeAt(index));
    bytes[at] = entry;
    present &= entry;
  }
  return present !== 0;
}

/** Moves four bytes at a time through a `DataView`, which also fixes the byte order. */
export class JavaScriptKernel implements Kernel {
  readonly output = new Uint8Array(2 * DECODE_BLOCK);
  private readonly view = new DataView(this.output.buffer);

  decodeNarrow(page: Page, bytes: Uint8Array): boolean {
    const { units } = page;
    const { output, view } = this;
    const { length } = bytes;
    let at = 0;
    for (; at + 4 <= length; at += 4) {
      const a = units[bytes[at]];
      const b = units[bytes[at + 1]];
      const c = units[bytes[at + 2]];
      const d = units[bytes[at + 3]];
      if ((a | b | c | d) > 0xff) return false;
      view.setInt32(at, a | (b << 8) | (c << 16) | (d << 24), true);
    }
    for (; at < length; at++) {
      if (units[bytes[at]] > 0xff) return false;
      output[at] = units[bytes[at]];
    }
    return true;
  }

  decodeWide(page: Page, bytes: Uint8Array): void {
    const { units } = page;
    const { view } = this;
    const { length } = bytes;
    let at = 0;
    for (; at + 4 <= length; at += 4) {
      view.setInt32(2 * at, units[bytes[at]] | (units[bytes[at + 1]] << 16), true);
      view.setInt32(2 * at + 4, units[bytes[at + 2]] | (units[bytes[at + 3]] << 16), true);
    }
    for (; at < length; at++) view.setUint16(2 * at, units[bytes[at]], true);
  }

  encode(page: Page, text: string, bytes: Uint8Array, offset: number): boolean {
    const { length } = text;
    if (!textWriter) return encodeShort(page, text, 0, length, bytes, offset);
    const { reverse } = page;
    const { output, view } = this;
    textWriter.writeUtf16(text, output);
    let present = PRESENT;
    let at = 0;
    for (; at + 4 <= length; at += 4) {
      const left = view.getInt32(2 * at, true);
      const right = view.getInt32(2 * at + 4, true);
      const a = entryOf(reverse, left & 0xffff);
      const b = entryOf(reverse, left >>> 16);
      const c = entryOf(reverse, right & 0xffff);
      const d = entryOf(reverse, right >>> 16);
      present &= a & b & c & d;
      // The bytes overwrite units that were already read.
      view.setInt32(at, (a & 0xff) | ((b & 0xff) << 8) | ((c & 0xff) << 16) | (d << 24), true);
    }
    bytes.set(output.subarray(0, at), offset);
    return encodeShort(page, text, at, length, bytes, offset + at) && present !== 0;
  }
}

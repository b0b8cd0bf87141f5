// The kernel for runtimes without WebAssembly. It moves four bytes at a time through a `DataView`,
// which also makes it independent of the host's byte order. Loops run on to a multiple of four.
import { type Page, PRESENT } from '../page';
import { DECODE_BLOCK, type Kernel } from './kernel';
import { entryOf } from './short';

function decodeNarrow(units: Uint16Array, from: DataView, to: DataView, length: number): boolean {
  for (let at = 0; at < length; at += 4) {
    const four = from.getInt32(at, true);
    const a = units[four & 0xff];
    const b = units[(four >> 8) & 0xff];
    const c = units[(four >> 16) & 0xff];
    const d = units[four >>> 24];
    if ((a | b | c | d) > 0xff) return false;
    to.setInt32(at, a | (b << 8) | (c << 16) | (d << 24), true);
  }
  return true;
}

function decodeWide(units: Uint16Array, from: DataView, to: DataView, length: number): void {
  for (let at = 0; at < length; at += 4) {
    const four = from.getInt32(at, true);
    to.setInt32(2 * at, units[four & 0xff] | (units[(four >> 8) & 0xff] << 16), true);
    to.setInt32(2 * at + 4, units[(four >> 16) & 0xff] | (units[four >>> 24] << 16), true);
  }
}

function encodeFours(reverse: Uint16Array, from: DataView, to: DataView, length: number): boolean {
  let present = PRESENT;
  for (let at = 0; at < length; at += 4) {
    const left = from.getInt32(2 * at, true);
    const right = from.getInt32(2 * at + 4, true);
    const a = entryOf(reverse, left & 0xffff);
    const b = entryOf(reverse, left >>> 16);
    const c = entryOf(reverse, right & 0xffff);
    const d = entryOf(reverse, right >>> 16);
    present &= a & b & c & d;
    to.setInt32(at, (a & 0xff) | ((b & 0xff) << 8) | ((c & 0xff) << 16) | (d << 24), true);
  }
  return present !== 0;
}

export class JavaScriptKernel implements Kernel {
  readonly input = new Uint8Array(DECODE_BLOCK + 8);
  readonly output = new Uint8Array(2 * DECODE_BLOCK);
  private readonly from = new DataView(this.input.buffer);
  private readonly to = new DataView(this.output.buffer);

  decode({ units }: Page, bytes: Uint8Array, minWidth: number): number {
    const { length } = bytes;
    this.input.set(bytes);
    // Copies of the first byte fill the last four, so that stale ones cannot force a wide result.
    this.from.setUint32(length, bytes[0] * 0x01010101);
    if (minWidth === 1 && decodeNarrow(units, this.from, this.to, length)) return 1;
    decodeWide(units, this.from, this.to, length);
    return 2;
  }

  encode({ reverse }: Page, length: number): boolean {
    const { from } = this;
    // Copies of the first unit fill the last four, so that stale ones cannot count as missing.
    for (let at = length; at % 4; at++) from.setUint16(2 * at, from.getUint16(0));
    return encodeFours(reverse, from, this.to, length);
  }
}

import { GAP } from './table';
import type { Table } from './types';

/** Set beside the byte in every entry of a reverse map, so that 0 can mean "missing". */
export const PRESENT = 0x100;

/** A table with everything precomputed that the kernels need. Users only ever see its `Codec`. */
export class Page {
  /** The UTF-16 unit of each byte; `GAP` where the byte is unassigned or astral. */
  readonly units = new Uint16Array(256);
  /** `PRESENT | byte` for each UTF-16 unit, up to the highest that the page holds. */
  readonly reverse: Uint16Array;
  /** The byte of every code point that encodes, astral and one-way ones too. */
  readonly byteOf = new Map<number, number>();
  readonly hasGaps: boolean;
  readonly startsWithAscii: boolean;
  /** Where the WebAssembly kernel last kept this page. */
  slot = 0;

  constructor(
    readonly name: string,
    readonly table: Table,
    encodeOnly: readonly (readonly [number, number])[],
  ) {
    const { units, byteOf } = this;
    for (const [codePoint, byte] of encodeOnly) byteOf.set(codePoint, byte);
    // Downwards, so that the lowest byte wins where a character stands twice.
    for (let byte = 255; byte >= 0; byte--) {
      const codePoint = table[byte];
      units[byte] = codePoint === null || codePoint > 0xffff ? GAP : codePoint;
      if (codePoint !== null) byteOf.set(codePoint, byte);
    }

    let highest = 0;
    for (const codePoint of byteOf.keys()) {
      if (codePoint > highest && codePoint <= 0xffff) highest = codePoint;
    }
    const reverse = new Uint16Array(highest + 1);
    byteOf.forEach((byte, codePoint) => {
      if (codePoint <= highest) reverse[codePoint] = PRESENT | byte;
    });
    this.reverse = reverse;
    this.hasGaps = units.includes(GAP);
    this.startsWithAscii = units.every((unit, byte) => byte > 127 || unit === byte);
  }

  /** The bytes of a short text such as a replacement, or nothing if a character is missing. */
  spell(text: string): number[] | undefined {
    const bytes: number[] = [];
    for (const char of text) {
      const byte = this.byteOf.get(char.codePointAt(0) as number);
      if (byte === undefined) return undefined;
      bytes.push(byte);
    }
    return bytes;
  }
}

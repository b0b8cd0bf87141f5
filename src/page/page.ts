import type { Codec } from '../contract/codec-types';
import type { Table } from '../contract/types';
import { ByteMap } from './byte-map';
import { ENCODABLE_FLAG } from './entries';
import { Memo } from './memo';

/** `tryEncode` does not cache a text with more code units than this, so its cache stays small. */
const MAX_CACHED_TEXT_LENGTH = 16;

export function isSurrogate(unit: number): boolean {
  return unit >> 11 === 0xd800 >> 11;
}

/** A validated table with its lookup maps. Users see only the `Codec` that wraps it. */
export class Page {
  /** The map for decoding. */
  readonly forward: ByteMap;
  /**
   * The map for encoding, indexed by UTF-16 code unit. An entry is the byte plus 0x100, or 0 if the
   * code unit is unmappable. The array covers all 65,536 code units, so that loops need no range
   * check. The parts that are never accessed use no physical memory.
   */
  readonly reverse = new Uint16Array(0x1_0000);
  /** The byte of every encodable code point. Unlike `reverse`, it includes those above U+FFFF. */
  readonly byteByCodePoint = new Map<number, number>();
  /** All the characters that the code page can encode, as one string. */
  readonly characters: string;
  /** Every code point below this number encodes to the byte with the same value. */
  readonly identityLength: number;
  private readonly encodedTexts = new Memo((text: string) => this.encodeUncached(text));

  constructor(
    readonly name: string,
    readonly table: Table,
    decodeOnly: Codec['decodeOnly'],
    encodeOnly: Codec['encodeOnly'],
  ) {
    const { byteByCodePoint: bytes } = this;
    // If a code point has several bytes, it encodes to the first one that is added. So the lowest
    // byte has priority, and the table has priority over the extra pairs in `encodeOnly`.
    const add = (codePoint: number, byte: number): void => {
      if (!bytes.has(codePoint)) bytes.set(codePoint, byte);
    };
    table.forEach((codePoint, byte) => {
      if (codePoint !== null && !decodeOnly.includes(byte)) add(codePoint, byte);
    });
    for (const pair of encodeOnly) add(...pair);

    let characters = '';
    bytes.forEach((byte, codePoint) => {
      if (codePoint <= 0xffff) this.reverse[codePoint] = ENCODABLE_FLAG | byte;
      characters += String.fromCodePoint(codePoint);
    });
    this.forward = new ByteMap(name, table);
    this.characters = characters;
    this.identityLength = decodeOnly.reduce(
      (least, byte) => Math.min(least, byte),
      this.forward.identityLength,
    );
  }

  byteOf(codePoint: number): number | undefined {
    if (codePoint > 0xffff) return this.byteByCodePoint.get(codePoint);
    const entry = this.reverse[codePoint];
    return entry ? entry & 0xff : undefined;
  }

  has(codePoint: number): boolean {
    return this.byteOf(codePoint) !== undefined;
  }

  canEncode(text: string): boolean {
    return this.tryEncode(text) !== null;
  }

  isUnassigned(byte: number): boolean {
    return this.table[byte] === null;
  }

  /** Encodes a short text, such as a replacement. Returns `null` if any character is unmappable. */
  tryEncode(text: string): readonly number[] | null {
    return text.length > MAX_CACHED_TEXT_LENGTH
      ? this.encodeUncached(text)
      : this.encodedTexts.get(text);
  }

  private encodeUncached(text: string): number[] | null {
    const bytes: number[] = [];
    for (const char of text) {
      const byte = this.byteOf(char.codePointAt(0) as number);
      if (byte === undefined) return null;
      bytes.push(byte);
    }
    return bytes;
  }
}

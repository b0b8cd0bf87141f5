// The public types of input, output and the definition of a code page.

/**
 * The bytes that `encode` returns: a `Buffer` if the runtime has one, otherwise a `Uint8Array`. To
 * get a polyfill's `Buffer`, set `globalThis.Buffer` before you first call this library. The bytes
 * never overlap the input or a later result. But they may be a part of a larger `ArrayBuffer`, such
 * as the one that Node shares between small Buffers.
 */
export type Bytes = typeof globalThis extends WithBuffer<infer B> | { global: WithBuffer<infer B> }
  ? B
  : ReturnType<Uint8Array['slice']>;

/** A global object with Node's `Buffer`. Older `@types/node` put `Buffer` on `global`. */
type WithBuffer<B> = { Buffer: { allocUnsafe(size: number): B } };

/**
 * Input bytes: a `Buffer`, any typed array, a `DataView`, an `ArrayBuffer`, a `SharedArrayBuffer`,
 * or an array of integers from 0 to 255. A typed array is always read as its underlying bytes.
 */
export type BytesLike = ArrayBufferView | ArrayBufferLike | readonly number[];

/** Input text. A number, a bigint or a boolean is converted with `String()`. */
export type TextLike = string | number | bigint | boolean;

/**
 * The table of a code page. It has 256 entries: `table[byte]` is the Unicode code point of that
 * byte, or `null` if the byte is unassigned.
 */
export type Table = readonly (number | null)[];

/**
 * Lets the array method `with()` accept a character, as in `codec.table.with(0x9e, '€')`. This type
 * adds nothing if your TypeScript `lib` setting does not include `Array.prototype.with`.
 */
export type WithCharacters = Table extends { with: unknown }
  ? { with(byte: number, entry: TableEntry): TableEntry[] }
  : unknown;

/**
 * The character of a byte, as a code point or as a string of one character. Both `null` and U+FFFD
 * mean that the byte is unassigned. Characters above U+FFFF are allowed, but surrogates are not.
 */
type TableEntry = number | string | null;

/**
 * A table as input: an array or a typed array of entries, or a string with one character for each
 * byte. In such a string, U+FFFD marks an unassigned byte, and so does U+FFFE, as in Python.
 */
export type TableLike = string | ArrayLike<TableEntry>;

/** The input of `tableFrom`. It maps characters to their bytes, as in `{ 'ä': 0xe1 }`. */
export type BytesByCharacter = Readonly<Record<string, number>> | ReadonlyMap<string, number>;

/** The optional parts of a code page's definition, for `defineEncoding` and `createCodec`. */
export interface EncodingOptions {
  /** Other labels for the code page, besides its name. A number is converted to a string. */
  readonly aliases?: readonly (string | number)[] | undefined;
  /**
   * Extra `[codePoint, byte]` mappings that are used only for encoding. The byte must be assigned,
   * and it still decodes to its character in the table. A pair has no effect if the table can
   * already encode the code point.
   */
  readonly encodeOnly?: readonly (readonly [codePoint: number, byte: number])[] | undefined;
  /**
   * Bytes that are used only for decoding. Each must be an assigned byte. Use this option if
   * several bytes have the same character. For example, if 0x41 and 0xC1 both decode to `A`, then
   * `A` normally encodes to the lower byte, 0x41. With `decodeOnly: [0x41]`, it encodes to 0xC1.
   */
  readonly decodeOnly?: readonly number[] | undefined;
}

/**
 * The table that `parseMapping` or `tableFrom` returns. The mappings that apply in only one
 * direction are in the array's `decodeOnly` and `encodeOnly` properties. `defineEncoding` and
 * `createCodec` use those properties, unless you pass options of the same names. A copy of the
 * array, such as `[...table]`, loses both properties.
 */
export type ParsedTable = (number | null)[] &
  WithCharacters &
  Pick<EncodingOptions, 'decodeOnly' | 'encodeOnly'>;

/**
 * A code page as data, such as a codec or the default export of `bytepage/tables/cp437`.
 *
 * To make a changed copy of a code page, use `{ ...codec, table: newTable }`. The copy inherits the
 * codec's `decodeOnly` and `encodeOnly` arrays. If an inherited entry depends on a byte that
 * `newTable` changes, bytepage drops that entry. Entries are dropped only from the codec's own
 * arrays. An array that you create, even as `[...codec.decodeOnly]`, is used in full.
 */
export interface EncodingDefinition extends EncodingOptions {
  /** The main label of the code page, such as `'cp437'`. Errors report this name. */
  readonly name: string;
  /** The character for each of the 256 bytes. */
  readonly table: TableLike;
  /** A short description for people to read. `listEncodings` returns it. */
  readonly description?: string | undefined;
}

/** One code page in the result of `listEncodings`. */
export interface EncodingInfo {
  /** The main label of the code page, such as `'iso-8859-1'`. */
  name: string;
  /** The other labels of the code page, such as `'latin1'`. */
  aliases: string[];
  /** A short description for people to read. It is absent if the definition has none. */
  description?: string;
}

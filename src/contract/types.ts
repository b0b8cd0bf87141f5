/** What `encode` returns: a `Buffer` where the runtime has one, else a `Uint8Array`. */
export type Bytes = typeof globalThis extends { Buffer: { allocUnsafe(size: number): infer B } }
  ? B
  : ReturnType<Uint8Array['slice']>;

/** Any view of memory, a whole buffer, or an array of integers from 0 to 255. */
export type BytesLike = ArrayBufferView | ArrayBufferLike | readonly number[];

/** A string, or a value that is coerced to one. */
export type TextLike = string | number | bigint | boolean;

/** 256 code points in byte order; `null` stands for an unassigned byte. */
export type Table = readonly (number | null)[];

/** A table as an array, a typed array or a string. U+FFFD also marks an unassigned byte. */
export type TableLike = string | ArrayLike<number | null>;

export interface EncodingOptions {
  /** More labels for the encoding. */
  readonly aliases?: readonly (string | number)[] | undefined;
  /** One-way `[codePoint, byte]` pairs: characters that encode to a byte but never come back. */
  readonly encodeOnly?: readonly (readonly [codePoint: number, byte: number])[] | undefined;
  /** Bytes that decode, but are never chosen for encoding. */
  readonly decodeOnly?: readonly number[] | undefined;
}

/** A table from a mapping file. Its one-way rows go with it into `defineEncoding`. */
export type ParsedTable = (number | null)[] & Pick<EncodingOptions, 'decodeOnly' | 'encodeOnly'>;

/** A code page as plain data, such as the default export of `bytepage/tables/cp437`. */
export interface EncodingDefinition extends EncodingOptions {
  readonly name: string;
  readonly table: TableLike;
  readonly description?: string | undefined;
}

export interface EncodingInfo {
  name: string;
  aliases: string[];
  description?: string;
}

/** A byte that stands for no character. `index` counts from the start of the whole input. */
export interface InvalidByte {
  readonly encoding: string;
  readonly index: number;
  readonly byte: number;
}

/** A character that the page lacks. `index` counts from the start of the whole input. */
export interface UnmappableCharacter {
  readonly encoding: string;
  readonly index: number;
  readonly char: string;
  readonly codePoint: number;
  /** The code point before it, or `''` at the start. Our functions always set it, and `after` too. */
  readonly before?: string;
  /** The code point after it, or `''` at the end. */
  readonly after?: string;
  /** Every character that the code page can encode. It is not set for UTF-8 and UTF-16. */
  readonly repertoire?: string;
}

/** Returns the text that stands in for a byte. It may throw, or call the library. */
export type DecodeHandler = (problem: InvalidByte) => string;

/** Returns the text that stands in for a character; that text is encoded strictly. */
export type EncodeHandler = (problem: UnmappableCharacter) => string;

export type DecodeMode = 'strict' | 'replace' | 'ignore' | 'preserve';
export type EncodeMode = DecodeMode | 'html';

interface RangeOptions {
  /** Where to begin: 0 by default. */
  start?: number | undefined;
  /** Where to stop, exclusive: the input's length by default. */
  end?: number | undefined;
}

export interface DecodeOptions extends RangeOptions {
  /** What to do with an unassigned byte: `'strict'`, which throws, by default. */
  errors?: DecodeMode | DecodeHandler | undefined;
  /** What `'replace'` writes: U+FFFD by default. */
  replacement?: string | undefined;
  /** A code page that UTF-8 input is mixed with. It has no effect on any other encoding. */
  fallback?: Encoding | undefined;
}

export interface EncodeOptions extends RangeOptions {
  /** What to do with a character that the page lacks: `'strict'`, which throws, by default. */
  errors?: EncodeMode | EncodeHandler | undefined;
  /** What `'replace'` writes: `?` by default. */
  replacement?: string | undefined;
  /** Lets text that does not fit be written in a canonically equivalent form that does. */
  normalize?: boolean | undefined;
  /**
   * Starts UTF-8 or UTF-16 output with a byte-order mark. The default is `true` for the labels
   * `utf-16` and `utf-8-sig`, and `false` for all others.
   */
  bom?: boolean | undefined;
}

export interface EncodeIntoOptions extends EncodeOptions {
  /** Where in the destination to begin writing: 0 by default. */
  offset?: number | undefined;
}

export interface EncodeIntoResult {
  /** UTF-16 units consumed, counted from `start`. */
  read: number;
  /** Bytes written, counted from `offset`. */
  written: number;
}

/** Gets `byte` where the source is at fault, and `char` where the target lacks a character. */
export type TranscodeHandler = (problem: InvalidByte | UnmappableCharacter) => string;

export interface TranscodeOptions
  extends Omit<EncodeOptions, 'errors'>,
    Pick<DecodeOptions, 'fallback'> {
  /** Applies to both sides; under `'html'`, bad input is an error. */
  errors?: EncodeMode | TranscodeHandler | undefined;
}

/** The options of a stream: those of the one-shot function, without a range. */
export type StreamOptions<Options> = Omit<Options, keyof RangeOptions>;

/** One immutable encoding. Its functions work detached, and follow the contracts of `Registry`. */
export interface Codec {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly table: Table;
  readonly decodeOnly: readonly number[];
  readonly encodeOnly: readonly (readonly [codePoint: number, byte: number])[];
  /** Returns the text that the bytes stand for. Throws a `DecodeError` at an unassigned byte. */
  decode(bytes: BytesLike, start?: number, end?: number): string;
  decode(bytes: BytesLike, options?: DecodeOptions): string;
  /** Returns the text as new bytes. Throws an `EncodeError` at a character that the page lacks. */
  encode(text: TextLike, start?: number, end?: number): Bytes;
  encode(text: TextLike, options?: EncodeOptions): Bytes;
  /** Encodes as much as fits into `destination`, and never half a replacement. */
  encodeInto(
    text: TextLike,
    destination: ArrayBufferView | ArrayBufferLike,
    options?: EncodeIntoOptions,
  ): EncodeIntoResult;
  /** Returns the length of what `encode` would return, or throws as it would. */
  byteLength(text: TextLike, options?: EncodeOptions): number;
  /** Tells whether `encode` would get through without an `EncodeError`. */
  canEncode(text: TextLike, options?: EncodeOptions): boolean;
}

/** A codec or any of its labels. `Name` only feeds an editor's completion. */
export type Encoding<Name extends string = never> = Codec | Name | (string & {}) | number;

/** A set of encodings under unique labels. Its methods work detached. */
export interface Registry<Name extends string = never> {
  /**
   * Registers a copy of `table` and returns its codec. A label that is taken or reserved throws
   * `ERR_DUPLICATE_ENCODING`, a bad table `ERR_INVALID_TABLE`; either way nothing is registered.
   */
  defineEncoding(name: string, table: TableLike, options?: EncodingOptions): Codec;
  /** Tells whether a label, or a codec, belongs to this registry. Never throws. */
  isRegistered(label: unknown): boolean;
  /** Returns the codec for a label, or throws `ERR_UNKNOWN_ENCODING` with the nearest names. */
  getCodec(label: Encoding<Name>): Codec;
  /** Lists the encodings in the order of their registration, without building any codec. */
  listEncodings(): EncodingInfo[];
  /**
   * Returns the text that the bytes from `start` up to `end` stand for. An unassigned byte throws
   * a `DecodeError` unless `errors` says otherwise; an offset outside the input, a `RangeError`.
   */
  decode(bytes: BytesLike, encoding: Encoding<Name>, start?: number, end?: number): string;
  decode(bytes: BytesLike, encoding: Encoding<Name>, options?: DecodeOptions): string;
  /**
   * Returns the UTF-16 units from `start` up to `end` as new bytes. A character that the page lacks
   * throws an `EncodeError` unless `errors` says otherwise; an offset outside the text, a `RangeError`.
   */
  encode(text: TextLike, encoding: Encoding<Name>, start?: number, end?: number): Bytes;
  encode(text: TextLike, encoding: Encoding<Name>, options?: EncodeOptions): Bytes;
  /**
   * Encodes as much as fits into `destination` from `options.offset` on, and never half a
   * replacement. Bytes past `written` are left as they were.
   */
  encodeInto(
    text: TextLike,
    encoding: Encoding<Name>,
    destination: ArrayBufferView | ArrayBufferLike,
    options?: EncodeIntoOptions,
  ): EncodeIntoResult;
  /** Returns the length of what `encode` would return, or throws as it would. */
  byteLength(text: TextLike, encoding: Encoding<Name>, options?: EncodeOptions): number;
  /** Tells whether `encode` would get through without an `EncodeError`. */
  canEncode(text: TextLike, encoding: Encoding<Name>, options?: EncodeOptions): boolean;
}

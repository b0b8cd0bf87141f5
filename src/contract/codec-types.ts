// The public types of a codec and of the options of a conversion. An option gets its default if it
// is absent or `undefined`, but not if it is `null`. Where a method has two overloads, only the
// first has a doc comment, because editors show that comment for both.
import type {
  DecodeHandler,
  DecodeMode,
  EncodeHandler,
  EncodeMode,
  TranscodeHandler,
} from './handler-types';
import type { Bytes, BytesLike, Table, TextLike, WithCharacters } from './types';

/** The options that select a part of the input, in bytes or in UTF-16 code units. */
interface RangeOptions {
  /**
   * The index at which to start. The default is 0. It is converted to a number, and any fraction is
   * dropped. An index outside the input throws `ERR_OUT_OF_RANGE`.
   */
  start?: number | undefined;
  /**
   * The index after the last byte or code unit to convert. It is checked like `start`, and the
   * default is the length of the input. If it is less than `start`, the range is empty.
   */
  end?: number | undefined;
}

/** The options for converting bytes to text. */
export interface DecodeOptions extends RangeOptions {
  /**
   * What to do with an unassigned byte or with malformed input.
   *
   * - `'strict'` (the default) throws a `DecodeError`.
   * - `'replace'` writes `replacement`, once for each unassigned byte or malformed sequence.
   * - `'ignore'` drops the invalid bytes.
   * - `'preserve'` writes each invalid byte as the lone surrogate U+DC00 + byte. It also keeps a
   *   lone surrogate that is encoded in UTF-8 or UTF-16 input. A kept high surrogate can form a
   *   surrogate pair with the U+DC00 + byte of an invalid byte that directly follows.
   * - A function is called for each invalid byte, and returns the text to write in its place.
   */
  errors?: DecodeMode | DecodeHandler | undefined;
  /** The text that `errors: 'replace'` writes. It can have any length. The default is U+FFFD. */
  replacement?: string | undefined;
  /** When decoding UTF-8, the code page for the parts of the input that are not UTF-8. */
  fallback?: Encoding | undefined;
  /**
   * If `true`, a leading byte-order mark (BOM) of a Unicode encoding stays in the text as U+FEFF,
   * and does not affect which encoding or byte order is used. The default is `false`.
   */
  ignoreBOM?: boolean | undefined;
}

/** The options for converting text to bytes. */
export interface EncodeOptions extends RangeOptions {
  /**
   * What to do with an unmappable character. In UTF-8 and UTF-16, that can only be a lone
   * surrogate.
   *
   * - `'strict'` (the default) throws an `EncodeError`.
   * - `'replace'` writes `replacement`, once for each code point.
   * - `'ignore'` drops the character.
   * - `'html'` writes a reference, such as `&#945;` for `α`. In UTF-8 and UTF-16, it throws.
   * - `'preserve'` turns the lone surrogate U+DC00 + byte back into that byte. It throws for any
   *   other unmappable character. It never writes a byte that could be read as valid text:
   *   - For a code page, it throws if the byte has a character.
   *   - For a plug-in, it throws if the byte and the bytes after it would form a valid sequence.
   *   - For UTF-8 and UTF-16, it encodes the surrogate itself instead of writing the byte. Two such
   *     bytes could otherwise form a valid character.
   * - A function, such as `transliterate`, returns the text to encode in place of each character.
   *
   * If a replacement cannot be encoded either, an `EncodeError` is thrown.
   */
  errors?: EncodeMode | EncodeHandler | undefined;
  /**
   * The text that `errors: 'replace'` writes. It can have any length. The default is U+FFFD for a
   * Unicode encoding, and `?` for any other.
   */
  replacement?: string | undefined;
  /**
   * If `true`, an unmappable character may be written as canonically equivalent text. For example,
   * `u` followed by U+0308 is written as `ü`. Text that can be encoded is not changed, and the
   * option `errors` handles whatever remains unmappable. The default is `false`.
   */
  normalize?: boolean | undefined;
  /**
   * If `true`, UTF-8 or UTF-16 output starts with a byte-order mark (BOM). The default is `true`
   * only for labels that imply a BOM, such as `utf-16` and `utf-8-sig`. The option is ignored for a
   * code page. `encodeInto` writes the BOM in every call, so pass `false` after the first call.
   */
  bom?: boolean | undefined;
}

/** The options of `encodeInto`. */
export interface EncodeIntoOptions extends EncodeOptions {
  /** The index in the destination at which to start writing. The default is 0. */
  offset?: number | undefined;
}

/** The options of `encodeField`. */
export interface EncodeFieldOptions extends EncodeOptions {
  /** Whether the text is at the start (`'left'`, the default) or at the end of the field. */
  align?: 'left' | 'right' | undefined;
  /**
   * What fills the rest of the field: one character, or a byte as a number. The default is a space.
   * If the character encodes to several bytes, the rest of the field must be a multiple of that
   * length. Otherwise `ERR_OUT_OF_RANGE` is thrown.
   */
  pad?: string | number | undefined;
  /**
   * If `true`, a text that is too long for the field is cut off at its end, whatever `align` is. By
   * default, such a text throws an error. The cut never splits what looks like one character, such
   * as a letter and its accent. It also never splits the replacement for an unmappable character.
   */
  truncate?: boolean | undefined;
}

/** The result of `encodeInto`. */
export interface EncodeIntoResult {
  /** The number of UTF-16 code units that were read. To continue, add this number to `start`. */
  read: number;
  /** The number of bytes that were written to the destination, starting at `offset`. */
  written: number;
}

/** The options for converting bytes from one encoding to another. */
export interface TranscodeOptions
  extends Omit<EncodeOptions, 'errors'>,
    Pick<DecodeOptions, 'fallback' | 'ignoreBOM'> {
  /**
   * What to do with invalid bytes and unmappable characters, as for `decode` and `encode`. With
   * `'html'`, an invalid byte throws. With `'preserve'`, the output encoding decides what happens
   * to an invalid byte:
   *
   * - The same encoding as the source: the byte is copied.
   * - UTF-8 or UTF-16: the byte becomes a lone surrogate. For example, 0x81 becomes U+DC81.
   * - Another code page: the byte is copied if it is unassigned there, and throws otherwise.
   */
  errors?: EncodeMode | TranscodeHandler | undefined;
  /** The text that `errors: 'replace'` writes, with the same default as for `encode`. */
  replacement?: string | undefined;
  /**
   * Works as for `encode`. But if the output is a code page, `bom: true` is not ignored. It throws
   * `ERR_INVALID_ARG_VALUE`.
   */
  bom?: boolean | undefined;
}

/** The option of a stream that reads UTF-8 with a `fallback`. */
interface LiveOption {
  /**
   * By default, the stream reads up to 64 KiB ahead to choose between UTF-8 and the `fallback`. If
   * `live` is `true`, it outputs each chunk at once, and waits only to complete a UTF-8 sequence or
   * a leading byte-order mark. Use it for a chat or a serial line. The choice is then less
   * reliable, and may depend on where the chunks end.
   */
  live?: boolean | undefined;
}

/**
 * The options of a stream. For example, `StreamOptions<DecodeOptions>` is `DecodeOptions` without
 * `start` and `end`. A stream that accepts `fallback` also accepts `live`.
 *
 * A stream that encodes may delay the end of a chunk until the next chunk arrives:
 *
 * - With `normalize` or `transliterate`, the last character waits, because combining marks may
 *   follow. A control character, such as a line feed, does not wait.
 * - With your own error handler, an unmappable character at the end of a chunk waits for the next
 *   character.
 * - With `transliterate`, an unmappable character waits until an ASCII letter, an ASCII digit or a
 *   control character follows. It also stops waiting once 48 code units have followed.
 * - With a plug-in, text waits if the next characters could change its bytes.
 * - With a plug-in and `errors: 'preserve'`, a lone surrogate that stands for a byte waits for the
 *   next seven code units.
 */
export type StreamOptions<Options> = Omit<Options, keyof RangeOptions> &
  ('fallback' extends keyof Options ? LiveOption : unknown);

/**
 * Converts between text and the bytes of one code page. A codec is immutable. Its methods do not
 * use `this`, so `const { decode } = codec` works.
 *
 * Every method throws `ERR_OUT_OF_RANGE` for an offset outside its input or destination, and
 * `ERR_INVALID_ARG_TYPE` or `ERR_INVALID_ARG_VALUE` for another invalid argument.
 */
export interface Codec {
  /** The main label of the code page, such as `'iso-8859-1'`. */
  readonly name: string;
  /** The other labels of the code page, such as `'latin1'`. */
  readonly aliases: readonly string[];
  /** The Unicode code point of each of the 256 bytes, or `null` for an unassigned byte. */
  readonly table: Table & WithCharacters;
  /**
   * The bytes that can be decoded, but that encoding never writes. Usually, such a byte decodes to
   * the same character as another byte, and encoding writes that other byte.
   */
  readonly decodeOnly: readonly number[];
  /** Extra `[codePoint, byte]` mappings that are used only for encoding. */
  readonly encodeOnly: readonly (readonly [codePoint: number, byte: number])[];
  /**
   * Decodes the bytes from `start` up to `end`, and returns the text. `start` and `end` can be
   * arguments or options, and the default is all the bytes.
   *
   * @throws `DecodeError` for an unassigned byte, unless `options.errors` handles it.
   * @throws `ERR_STRING_TOO_LONG` if the text exceeds the runtime's maximum string length.
   */
  decode(bytes: BytesLike, start?: number, end?: number, options?: DecodeOptions): string;
  decode(bytes: BytesLike, options?: DecodeOptions): string;
  /**
   * Encodes the UTF-16 code units from `start` up to `end`, and returns new bytes. `start` and
   * `end` can be arguments or options, and the default is all the text.
   *
   * @throws `EncodeError` for an unmappable character, unless `options.errors` handles it.
   */
  encode(text: TextLike, start?: number, end?: number, options?: EncodeOptions): Bytes;
  encode(text: TextLike, options?: EncodeOptions): Bytes;
  /**
   * Encodes as much text as fits into `destination`. The rest of `destination` is not changed. A
   * replacement from the option `errors` or `normalize` is written whole or not at all. So the
   * result's `read` can be 0 even if `destination` has some room.
   *
   * @returns How many UTF-16 code units were read, and how many bytes were written.
   * @throws `EncodeError` for an unmappable character, unless `options.errors` handles it. The
   * destination may then be partly written.
   */
  encodeInto(
    text: TextLike,
    destination: ArrayBufferView | ArrayBufferLike,
    options?: EncodeIntoOptions,
  ): EncodeIntoResult;
  /**
   * Returns the number of bytes that `encode` would return, without keeping them in memory.
   *
   * @throws `EncodeError` for an unmappable character, unless `options.errors` handles it.
   */
  byteLength(text: TextLike, options?: EncodeOptions): number;
  /**
   * Returns `true` if `encode` would succeed, and `false` if it would throw an `EncodeError`. An
   * error that a handler throws is not caught.
   */
  canEncode(text: TextLike, options?: EncodeOptions): boolean;
}

/**
 * Selects an encoding: a `Codec`, or a label such as `'windows-1252'`, `'latin1'` or `437`. The
 * case of ASCII letters in a label does not matter. ASCII punctuation and white space are ignored.
 *
 * A label may end in a colon and a year. If no code page has the label with that year, the year is
 * ignored. So `ISO_8859-1:1987` means `ISO_8859-1`, but `ISO_5427:1981` keeps its year.
 *
 * @typeParam Name - The labels that an editor suggests. Every other string is allowed too.
 */
export type Encoding<Name extends string = never> = Codec | Name | (string & {}) | number;

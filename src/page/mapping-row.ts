// The result of parsing one line of a mapping file.

/** One row of a mapping file. */
export interface MappingRow {
  readonly format: MappingFormat;
  readonly bytes: readonly number[];
  /** It is empty if the row says that the bytes are unassigned. */
  readonly codePoints: readonly number[];
  /** Whether the bytes are written with leading zeros that could be a byte too, as in `0x0041`. */
  readonly isPadded?: boolean;
  /**
   * The number of mappings. In each one after the first, the last byte and the code point go up by
   * 1.
   */
  readonly count: number;
  /** Whether the mapping may be used only for decoding. */
  readonly isDecodeOnly?: boolean;
  /**
   * Whether the row has a tag such as `<RV>`, for reverse video. It is then used for encoding only
   * if no plain row has its text.
   */
  readonly isTagged?: boolean;
}

/**
 * The syntax of a row:
 * - `columns`: the Unicode Consortium's files, and Microsoft's best-fit files.
 * - `charmap`: POSIX charmaps, and ICU's .ucm files.
 * - `adobe`: Adobe's files.
 * - `whatwg`: the indexes of the WHATWG Encoding Standard.
 * - `tbl`: the `.tbl` files of game translators.
 */
export type MappingFormat = 'columns' | 'charmap' | 'adobe' | 'whatwg' | 'tbl';

/**
 * Returns `true` if the format has a row for each character that shares a glyph. The bytes decode
 * to the first of those characters, and all of them encode to the bytes.
 */
export function allowsSharedBytes(format: MappingFormat): boolean {
  return format === 'adobe' || format === 'tbl';
}

/**
 * The result of parsing a line. A string is the reason why the line is invalid. `undefined` means
 * that the line has no row to add, as with a comment or a header.
 */
export type ParsedLine = MappingRow | string | undefined;

// Reasons why a line is invalid. They become part of the error message.
/** The line shows that the encoding is multi-byte, which only a code page cannot be. */
export const MULTI_BYTE = 'this is a multi-byte table';
export const MALFORMED = 'not a mapping';

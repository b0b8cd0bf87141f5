// The result of parsing one line of a mapping file.

export interface MappingRow {
  readonly format: MappingFormat;
  readonly bytes: readonly number[];
  /** The characters that `bytes` decode to. It is empty if the bytes are unassigned. */
  readonly codePoints: readonly number[];
  /** Whether the bytes are written with leading zeros, as in `0x0041`: either `41` or `00 41`. */
  readonly isPadded?: boolean;
  /**
   * The number of mappings in the row, which is 1 unless the row is a range. In a range, each
   * mapping adds 1 to the last byte and to the code point of the previous mapping.
   */
  readonly count: number;
  /** Whether the mapping may be used only for decoding. */
  readonly isDecodeOnly?: boolean;
  /**
   * Whether the row has a tag, such as `<RV>` for reverse video. Such a row is used for encoding
   * only if no row without a tag has the same characters.
   */
  readonly isTagged?: boolean;
}

/**
 * The syntax of a row. `columns` is the Unicode Consortium's `0x80 0x20AC`, which Microsoft's
 * best-fit files use too. `charmap` is `<U20AC> /x80`, as in POSIX charmaps and ICU's .ucm files.
 */
export type MappingFormat = 'columns' | 'charmap' | 'adobe' | 'whatwg' | 'tbl';

/**
 * Returns `true` if `format` lets several rows give different characters to the same bytes, as for
 * characters that look alike. The bytes decode to the first row's character, and all the characters
 * encode to those bytes.
 */
export function allowsSharedBytes(format: MappingFormat): boolean {
  return format === 'adobe' || format === 'tbl';
}

/** A row, the reason why the line is invalid, or `undefined` if the line is to be skipped. */
export type ParsedLine = MappingRow | string | undefined;

// Reasons why a line is invalid. They become part of the error message.
export const MULTI_BYTE = 'this is a multi-byte table';
export const MALFORMED = 'not a mapping';

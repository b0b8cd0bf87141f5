// The result of parsing one line of a mapping file. A "row" is a line that maps bytes to text.

export interface MappingRow {
  readonly format: MappingFormat;
  readonly bytes: readonly number[];
  /** The characters that `bytes` decode to. It is empty if the bytes are unassigned. */
  readonly codePoints: readonly number[];
  /** Whether the bytes have leading zeros, as in `0x0041`, which could mean one byte or two. */
  readonly isPadded?: boolean;
  /**
   * The number of mappings in the row, which is 1 unless the row is a range. In a range, the last
   * byte and the code point both go up by 1 from each mapping to the next.
   */
  readonly count: number;
  readonly isDecodeOnly?: boolean;
  /**
   * Whether the code point has a prefix for its appearance, as in `<RV>+0x0041` for a reverse-video
   * `A`. Such a row is used for encoding only if no plain row has the same characters.
   */
  readonly isTagged?: boolean;
}

/**
 * The syntax of a row. `columns` is the Unicode Consortium's `0x80 0x20AC`, which Microsoft's
 * best-fit files use too. `charmap` is `<U20AC> /x80`, as in POSIX charmaps and ICU's .ucm files.
 */
export type MappingFormat = 'columns' | 'charmap' | 'adobe' | 'whatwg' | 'tbl';

/**
 * Returns `true` if this syntax lets several rows give different characters to the same bytes.
 * Files use this for characters that look alike. All those characters encode to the shared bytes,
 * and the bytes decode to the first row's character.
 */
export function allowsSharedBytes(format: MappingFormat): boolean {
  return format === 'adobe' || format === 'tbl';
}

/** A row, the reason why the line is invalid, or `undefined` if the line is to be skipped. */
export type ParsedLine = MappingRow | string | undefined;

/** The reason in the error message when a line shows that the encoding is multi-byte. */
export const MULTI_BYTE = 'this is a multi-byte table';
/** The reason in the error message for a line that cannot be parsed. */
export const MALFORMED = 'not a mapping';

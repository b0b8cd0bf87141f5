// The result of parsing one line of a mapping file.

export interface MappingRow {
  readonly format: MappingFormat;
  readonly bytes: readonly number[];
  /** It is empty if the row says that the bytes are unassigned. */
  readonly codePoints: readonly number[];
  /** Whether the bytes are written with leading zeros that could be a byte too, as in `0x0041`. */
  readonly isPadded?: boolean;
  /** The number of mappings. From one to the next, the last byte and the code point go up by 1. */
  readonly count: number;
  /** Whether the mapping may be used only for decoding. */
  readonly isDecodeOnly?: boolean;
  /** A row with a tag, such as `<RV>` (reverse video), encodes only text that has no plain row. */
  readonly isTagged?: boolean;
}

/**
 * The syntax of a row. `parseMapping` has an example of each. `columns` also covers Microsoft's
 * best-fit files, and `charmap` also covers ICU's .ucm files.
 */
export type MappingFormat = 'columns' | 'charmap' | 'adobe' | 'whatwg' | 'tbl';

/**
 * Returns `true` if the format has a row for each character that shares a glyph. The bytes decode
 * to the first of those characters, and all of them encode to the bytes.
 */
export function allowsSharedBytes(format: MappingFormat): boolean {
  return format === 'adobe' || format === 'tbl';
}

/** A row, the reason why the line is invalid, or `undefined` for a comment or a header. */
export type ParsedLine = MappingRow | string | undefined;

// Reasons why a line is invalid. They become part of the error message.
export const MULTI_BYTE = 'this is a multi-byte table';
export const MALFORMED = 'not a mapping';

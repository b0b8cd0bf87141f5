// Builds the table of a code page from a vendor's mapping file. A "row" is a line of that file that
// maps bytes to characters.
import { requireString } from '../contract/arguments';
import { hex, show } from '../contract/errors';
import type { ParsedTable } from '../contract/types';
import { createParserState, type MappingParserState, parseMappingLine } from './mapping-lines';
import {
  allowsSharedBytes,
  MALFORMED,
  type MappingFormat,
  type MappingRow,
  MULTI_BYTE,
} from './mapping-row';
import { withOneWayLists } from './parsed-table';
import { invalidTable, isScalarValue } from './table';

/** The longest text that `parseMapping` accepts, in UTF-16 code units. */
export const MAX_MAPPING_LENGTH = 4 * 1024 * 1024;

const SUPPORTED_FORMATS_HINT =
  "The formats are two columns (0x80 0x20AC), ICU's .ucm, POSIX charmaps, WHATWG's indexes, " +
  "Adobe's files (20AC 80), Microsoft's best-fit files and .tbl files (80=€)";

/** The end of the error message for a file that only `parseMultiByteMapping` can read. */
export const MULTI_BYTE_ADVICE = '. Use parseMultiByteMapping() and defineMultiByteEncoding()';
const SEVERAL_CHARACTERS = 'a byte stands for several characters';

interface CollectedRows {
  /** The code point for each byte that has a row, or `null` if the byte is unassigned. */
  readonly entries: Map<number, number | null>;
  /** The bytes whose row applies in both directions: to decoding and to encoding. */
  readonly roundTripBytes: Set<number>;
  /** The `roundTripBytes` that encoding prefers when several bytes have the same character. */
  readonly preferredBytes: Set<number>;
  readonly encodeOnly: [codePoint: number, byte: number][];
}

/**
 * Calls `readLine` for each line of a mapping file, and returns the number of lines. Leading white
 * space is removed from each line first. `readLine` must return `undefined` if the line is valid.
 * If it returns a string instead, `ERR_INVALID_TABLE` is thrown with that string as the reason.
 */
export function forEachLine(
  text: string,
  state: MappingParserState,
  readLine: (line: string) => string | undefined,
): number {
  // A byte-order mark (BOM) is normally U+FEFF, which `trimStart` removes. If a UTF-8 file was
  // read as Latin-1, its BOM has become three other characters, which are removed here.
  const lines = text.replace(/^\xef\xbb\xbf/, '').split(/\r\n?|\n/);
  lines.forEach((raw, index) => {
    // DOS files may end with Ctrl-Z (0x1A). The rest of that line is ignored.
    const line = raw.split('\x1a', 1)[0].trimStart();
    const problem = readLine(line);
    if (!problem) return;
    let advice = problem === MALFORMED && !state.format ? `. ${SUPPORTED_FORMATS_HINT}` : '';
    if (problem === MULTI_BYTE || problem === SEVERAL_CHARACTERS) advice = MULTI_BYTE_ADVICE;
    throw invalidTable(`Line ${index + 1}: ${problem}: ${show(line.trimEnd())}${advice}`);
  });
  return lines.length;
}

/**
 * Does the checks that single-byte and multi-byte files share: `row` must have the same syntax as
 * the first row, and its code points must be valid. Returns the reason why `row` is invalid, or
 * `undefined`.
 */
export function problemWithRow(row: MappingRow, state: MappingParserState): string | undefined {
  state.format ??= row.format;
  if (row.format !== state.format)
    return 'this row is not in the same format as the rows before it';
  // A row may be a range of code points, but only the two ends of the range need testing. The range
  // is cut to 256 code points here, because a longer range is rejected later. So the range is too
  // short to reach across the block of 2,048 surrogates.
  const extremes = row.codePoints.flatMap((first) => [first, first + Math.min(row.count, 256) - 1]);
  const wrong = extremes.find((codePoint): boolean => !isScalarValue(codePoint));
  return wrong === undefined ? undefined : `U+${hex(wrong, 4)} is not a character`;
}

export function noMappingsError(lineCount: number): Error {
  return invalidTable(
    `Line ${lineCount}: the file ends with no mappings. ${SUPPORTED_FORMATS_HINT}`,
  );
}

/** Adds a row to `collected`. Returns the reason if the row is invalid, and else `undefined`. */
function addRow(collected: CollectedRows, row: MappingRow): string | undefined {
  const { entries } = collected;
  if (row.bytes.length > 1 || row.bytes[0] + row.count > 256) return MULTI_BYTE;
  if (row.codePoints.length > 1) return SEVERAL_CHARACTERS;
  for (let offset = 0; offset < row.count; offset++) {
    const byte = row.bytes[0] + offset;
    const codePoint = row.codePoints.length ? row.codePoints[0] + offset : null;
    if (!entries.has(byte) || entries.get(byte) === codePoint) {
      // If several rows have the same character, encoding avoids the "variants". A row with a tag,
      // such as `<RV>` for reverse video, is a variant. In a .tbl file, a row is also a variant if
      // an earlier row has the same character.
      const isVariant =
        row.isTagged || (row.format === 'tbl' && [...entries.values()].includes(codePoint));
      entries.set(byte, codePoint);
      if (!row.isDecodeOnly) collected.roundTripBytes.add(byte);
      if (!row.isDecodeOnly && !isVariant) collected.preferredBytes.add(byte);
    } else if (allowsSharedBytes(row.format) && codePoint !== null && entries.get(byte) !== null) {
      collected.encodeOnly.push([codePoint, byte]);
    } else {
      return `byte 0x${hex(byte, 2)} is defined twice, with different characters`;
    }
  }
  return undefined;
}

function toParsedTable(
  { entries, roundTripBytes, preferredBytes, encodeOnly }: CollectedRows,
  format: MappingFormat | undefined,
): ParsedTable {
  const table = Array.from({ length: 256 }, (_, byte) =>
    // A WHATWG index lists only the bytes from 0x80 on. The lower bytes are ASCII.
    format === 'whatwg' && byte < 128 ? byte : (entries.get(byte) ?? null),
  );
  const preferredCharacters = new Set(Array.from(preferredBytes, (byte) => table[byte]));
  const encodes = (byte: number): boolean =>
    (preferredCharacters.has(table[byte]) ? preferredBytes : roundTripBytes).has(byte);
  const decodeOnly = [...table.keys()].filter(
    (byte) => entries.has(byte) && table[byte] !== null && !encodes(byte),
  );
  return withOneWayLists(table, { decodeOnly, encodeOnly });
}

/**
 * Parses a vendor's mapping file, and returns the table of its code page. These file formats are
 * recognized automatically:
 * - The Unicode Consortium's two columns: `0x80 0x20AC # EURO SIGN`
 * - ICU's .ucm files: `<U20AC> \x80 |0`
 * - POSIX charmaps: `<U20AC> /x80 EURO SIGN`
 * - WHATWG's indexes: `0 0x20AC € (EURO SIGN)`
 * - Adobe's files: `20AC A0 # EURO SIGN`
 * - Microsoft's best-fit files, of which only the `MBTABLE` section is used
 * - The `.tbl` files of game translators: `0A=A`
 *
 * @param text - The contents of the file.
 * @returns A table of 256 entries, for `defineEncoding` or `createCodec`. A byte that has no row is
 * unassigned (`null`), except that a WHATWG index implies ASCII below 0x80. The array's properties
 * `decodeOnly` and `encodeOnly` list the mappings that work in only one direction. `defineEncoding`
 * and `createCodec` use both lists automatically. A copy of the array does not have these
 * properties.
 * @throws `ERR_INVALID_TABLE` if a line is malformed, if a byte has conflicting rows, or if the
 * file needs `parseMultiByteMapping`. The message gives the line number and the reason. The same
 * error is thrown if the file has no mappings, has fewer rows than its `MBTABLE` line announces, or
 * is longer than 4,194,304 code units.
 * @throws `ERR_INVALID_ARG_TYPE` if `text` is not a string.
 */
export function parseMapping(text: string): ParsedTable {
  if (requireString(text, 'The mapping').length > MAX_MAPPING_LENGTH) {
    throw invalidTable(
      `The mapping is larger than 4 MiB, so it cannot be a single-byte table${MULTI_BYTE_ADVICE}`,
    );
  }
  const collected: CollectedRows = {
    entries: new Map(),
    roundTripBytes: new Set(),
    preferredBytes: new Set(),
    encodeOnly: [],
  };
  const state = createParserState();
  const lineCount = forEachLine(text, state, (line) => {
    const row = parseMappingLine(line, state);
    return typeof row === 'object' ? (problemWithRow(row, state) ?? addRow(collected, row)) : row;
  });
  const { size } = collected.entries;
  if (size < (state.declaredRowCount ?? 0)) {
    throw invalidTable(
      `Line ${lineCount}: the file has ${size} of its ${state.declaredRowCount} rows`,
    );
  }
  if ([...collected.entries.values()].every((entry) => entry === null))
    throw noMappingsError(lineCount);
  return toParsedTable(collected, state.format);
}

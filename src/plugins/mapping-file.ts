// Parses a mapping file, which is an encoding's table as text, into `[bytes, text]` entries. A row
// of the file may have several bytes or several characters.
import { requireString } from '../contract/arguments';
import { forEachLine, noMappingsError, problemWithRow } from '../page/mapping-file';
import { createParserState, parseMappingLine } from '../page/mapping-lines';
import {
  allowsSharedBytes,
  type MappingRow,
  MULTI_BYTE,
  type ParsedLine,
} from '../page/mapping-row';
import { invalidTable } from '../page/table';
import { showBytes } from './entries';

/** The longest text that `parseMultiByteMapping` accepts, in UTF-16 code units. */
const MAX_LENGTH = 16 * 1024 * 1024;
/**
 * The limit on entries, which is about twice the number of Unicode code points. The limit on the
 * file's length is not enough, because one row can define a whole range of entries.
 */
const MAX_ENTRIES = 1 << 21;

interface Entry {
  readonly bytes: number[];
  readonly text: string;
  isDecodeOnly: boolean;
  isTagged: boolean;
  /** Further texts that encode to the bytes. */
  encodeOnly?: string[];
  /** Whether the file's `WCTABLE` section chooses these bytes for encoding `text`. */
  isPreferred?: boolean;
}

/**
 * Reads the extra sections in Microsoft's files for double-byte encodings. In these encodings, a
 * two-byte character consists of a lead byte and a trail byte.
 * - `DBCSRANGE` gives the ranges of lead bytes.
 * - Each range is followed by one `DBCSTABLE` for each of its lead bytes, in ascending order.
 * - A `DBCSTABLE` maps trail bytes to characters.
 * - `WCTABLE` says which bytes Windows writes for each character.
 */
class DoubleByteSections {
  private section = '';
  private lead = 0;
  private lastLead = 0;
  private missingRows = 0;
  private missingRanges = 0;
  private rowCount = 0;
  /**
   * The character to which Windows decodes invalid bytes. If a lead byte has no characters, its
   * `DBCSTABLE` has a single filler row, which maps to this default character.
   */
  private defaultCharacter = -1;

  constructor(private readonly entries: ReadonlyMap<string, Entry>) {}

  get isComplete(): boolean {
    return this.missingRanges === 0 && this.missingRows === 0 && this.lead === this.lastLead;
  }

  /**
   * Parses one line, and returns:
   * - a row, if the line defines a mapping
   * - a string with the reason, if the line is invalid
   * - `undefined`, if the line is valid but defines no mapping
   * - `false`, if the caller must parse the line instead
   */
  parse(line: string): ParsedLine | false {
    if (/^cpinfo\s/i.test(line)) this.defaultCharacter = Number(line.split(/[\s;]+/)[3]);
    const [, keyword, count] =
      /^(dbcsrange|dbcstable|wctable|endcodepage)\b\s*(\d*)/i.exec(line) ?? [];
    if (keyword && (this.section || /^dbcsrange$/i.test(keyword))) {
      if (this.missingRows) return 'the table before this line is incomplete';
      this.section = keyword.toLowerCase();
      if (this.section === 'dbcsrange') this.missingRanges = Number(count);
      if (this.section !== 'dbcstable') return undefined;
      this.missingRows = this.rowCount = Number(count);
      return ++this.lead > this.lastLead ? 'the table has no lead byte' : undefined;
    }
    const columns = this.section && /^0x([\da-f]{2,4})\s+0x([\da-f]{2,4})\b/i.exec(line);
    if (!columns) return false;
    const [first, second] = columns.slice(1).map((column) => parseInt(column, 16));
    if (this.missingRows) {
      this.missingRows--;
      if (this.rowCount === 1 && second === this.defaultCharacter) return undefined;
      return { format: 'columns', bytes: [this.lead, first], codePoints: [second], count: 1 };
    }
    if (this.section === 'wctable') {
      const entry = this.entries.get(
        showBytes(second > 0xff ? [second >> 8, second & 0xff] : [second]),
      );
      if (entry?.text === String.fromCharCode(first)) entry.isPreferred = true;
    } else if (this.missingRanges && this.lead === this.lastLead) {
      this.missingRanges--;
      [this.lead, this.lastLead] = [first - 1, second];
    } else {
      return 'the table has more rows than it declares';
    }
    return undefined;
  }
}

/** Adds a row to `entries`. Returns the reason if the row is invalid, and else `undefined`. */
function addRow(entries: Map<string, Entry>, row: MappingRow): string | undefined {
  if (!row.codePoints.length) return undefined;
  for (let offset = 0; offset < row.count; offset++) {
    const bytes = [...row.bytes.slice(0, -1), (row.bytes.at(-1) as number) + offset];
    if (bytes.some((byte) => byte > 0xff)) {
      return row.format === 'whatwg'
        ? 'a multi-byte index has pointers, and does not say which bytes they stand for'
        : 'a byte would be greater than 0xFF';
    }
    const text = String.fromCodePoint(...row.codePoints.map((codePoint) => codePoint + offset));
    const key = showBytes(bytes);
    const entry = entries.get(key) ?? { bytes, text, isDecodeOnly: true, isTagged: true };
    if (entry.text !== text) {
      if (!allowsSharedBytes(row.format))
        return `${key} is defined twice, with different characters`;
      entry.encodeOnly ??= [];
      entry.encodeOnly.push(text);
    }
    entry.isDecodeOnly &&= !!row.isDecodeOnly;
    entry.isTagged &&= !!row.isTagged;
    if (entries.set(key, entry).size > MAX_ENTRIES) return 'the file has too many entries';
  }
  return undefined;
}

type ParsedEntry = [bytes: number[], text: string, use?: 'decodeOnly' | 'encodeOnly'];

function toParsedEntries(entries: Entry[]): ParsedEntry[] {
  const plain = entries.filter(({ isDecodeOnly, isTagged }) => !isDecodeOnly && !isTagged);
  const plainTexts = new Set(plain.map(({ text }) => text));
  const decodable = entries
    .sort((a, b) => Number(!a.isPreferred) - Number(!b.isPreferred))
    .map(
      ({ bytes, text, isDecodeOnly, isTagged }): ParsedEntry =>
        isDecodeOnly || (isTagged && plainTexts.has(text))
          ? [bytes, text, 'decodeOnly']
          : [bytes, text],
    );
  // A text is encoded with its first entry. The encode-only entries come last, so that an entry
  // whose bytes decode back to the text takes priority.
  const others = entries.flatMap(({ bytes, encodeOnly = [] }) =>
    encodeOnly.map((text): ParsedEntry => [bytes, text, 'encodeOnly']),
  );
  return decodable.concat(others);
}

/**
 * Parses a mapping file of any kind that `parseMapping` accepts. A row may have several bytes, as
 * in `0x1B65 0x20AC`, or several characters, as in `0x81 0x05F2+0x05B7`.
 *
 * For code page 932, use Microsoft's `bestfit932.txt`, not `CP932.TXT`. `CP932.TXT` gives some
 * characters two byte sequences, and does not say which sequence Windows writes.
 *
 * The WHATWG Encoding Standard's multi-byte index files are refused. A file is also refused if it
 * has both multi-byte rows and bytes with leading zeros, because `0x0041` could be one byte or two.
 *
 * @param text - The contents of the file.
 * @returns The `[bytes, text]` entries, for `defineMultiByteEncoding`. An entry that applies in
 * only one direction has `'decodeOnly'` or `'encodeOnly'` as a third element. Some rows are left
 * out: ICU's rows that apply only to encoding, glibc's rows marked "not a real character", and the
 * filler rows of Microsoft's empty tables.
 * @throws `ERR_INVALID_TABLE` if a line is malformed, if the same bytes have conflicting rows, or
 * if the encoding has shift states (bytes that change the meaning of later bytes). The message
 * gives the line number and the reason. The same error is thrown if the file has no mappings or
 * fewer rows than it declares, or if `text.length` exceeds 16,777,216 (2 ** 24).
 * @throws `ERR_INVALID_ARG_TYPE` if `text` is not a string.
 */
export function parseMultiByteMapping(text: string): ParsedEntry[] {
  if (requireString(text, 'The mapping').length > MAX_LENGTH)
    throw invalidTable('The mapping is larger than 16 MiB');
  const entries = new Map<string, Entry>();
  const state = createParserState();
  const sections = new DoubleByteSections(entries);
  let [hasPaddedByte, hasSeveralBytes] = [false, false];
  const lineCount = forEachLine(text, state, (line) => {
    if (/^<uconv_class>.*stateful/i.test(line))
      return 'the encoding has shift states, so it needs an implementation instead of entries';
    const inSections = sections.parse(line);
    const row = inSections === false ? parseMappingLine(line, state) : inSections;
    if (typeof row !== 'object') return row === MULTI_BYTE ? undefined : row;
    // glibc's file for ISO 6937 maps each lone accent byte to a private-use character, in a row
    // with this remark. glibc's own iconv refuses those mappings, so leave them out.
    if (line.includes('(not a real character)')) return undefined;
    hasPaddedByte ||= !!row.isPadded;
    hasSeveralBytes ||= row.bytes.length > 1;
    if (hasPaddedByte && hasSeveralBytes)
      return 'it is unclear whether leading zeros are bytes. Write 0x41 or 0x00+0x41, not 0x0041';
    // In GSM0338.TXT, the row with this remark maps the escape byte 1B to a no-break space. Never
    // encode a no-break space as 1B, because a phone would read that byte as an escape.
    const isDecodeOnly = row.isDecodeOnly || line.includes('ESCAPE TO EXTENSION TABLE');
    return problemWithRow(row, state) ?? addRow(entries, { ...row, isDecodeOnly });
  });
  if (!sections.isComplete || (!hasSeveralBytes && entries.size < (state.declaredRowCount ?? 0)))
    throw invalidTable(`Line ${lineCount}: the file has fewer rows than it declares`);
  if (!entries.size) throw noMappingsError(lineCount);
  if (state.format === 'whatwg') {
    const ascii = { format: state.format, bytes: [0], codePoints: [0], count: 128 };
    addRow(entries, ascii);
  }
  return toParsedEntries([...entries.values()]);
}

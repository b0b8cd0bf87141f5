// The types and helper functions that the rows of manifest.ts are written with.
import type { SourceName } from './sources';

/** A deliberate difference between our table and the table that it is copied from. */
export interface TableChange {
  /** Whole sentences that explain the change. Users read them in docs/catalogue.md. */
  readonly reason: string;
  /** The new code point of each changed byte. `null` makes the byte unassigned. */
  readonly entries: Readonly<Record<number, number | null>>;
}

interface PageSpecOptions {
  /**
   * The name of the code page in the library or file that its table is copied from. By default,
   * `defaultId` derives it from our own name.
   */
  readonly id?: string;
  /**
   * IBM's numbers (CCSIDs) for the code page. For example, 819 adds the labels `819`, `cp819` and
   * `ibm-819`. The number in a name such as `cp437` is included automatically. Set `false` to
   * prevent that if the number is not IBM's, as in the receipt printers' `cp3001`.
   */
  readonly ibm?: readonly number[] | false;
  /** Windows code page numbers. Each number N adds the labels `N`, `cpN` and `windows-N`. */
  readonly windows?: readonly number[];
  /**
   * Extra names for the code page. A name can bring in more aliases: if glibc or IANA, for example,
   * knows the name, then its synonyms there are added too. See `assignAliases`.
   */
  readonly aliases?: readonly string[];
  readonly change?: TableChange;
  /**
   * In some tables, two bytes decode to the same character. By default, that character
   * encodes to the byte that the table's source library uses. If this field is set, the
   * character encodes to the lower byte instead. The value is a sentence that gives the
   * reason, and is printed in docs/catalogue.md.
   */
  readonly lowestByteReason?: string;
  /** The bytes that encoding never writes, such as `7F 8F-90`, if the source does not say. */
  readonly decodeOnly?: string;
  /**
   * Mappings that apply only to encoding. For example, cp437 encodes Greek `β` to byte E1, although
   * E1 decodes to `ß`.
   */
  readonly encodeOnly?: readonly (readonly [codePoint: number, byte: number])[];
}

/**
 * Describes one built-in code page: its names, and where its table is copied from.
 * `MANIFEST` in manifest.ts has one of these objects for each code page.
 */
export interface PageSpec extends PageSpecOptions {
  readonly name: string;
  readonly description: string;
  /** Where the table is copied from. `'page'` means another of our code pages, named by `id`. */
  readonly source: SourceName | 'page';
  readonly id: string;
}

type ManifestRow = readonly [name: string, description: string, options?: PageSpecOptions];

/** Returns the name that `source` usually has for the code page that we call `name`. */
function defaultId(source: PageSpec['source'], name: string): string {
  const number = /^cp0*(\d+)$/.exec(name)?.[1];
  if (source === 'icu' && number) return `ibm-${number}`;
  if (source === 'codepage' && number) return number;
  return source === 'glibc' || source === 'charmap' ? name.toUpperCase() : name;
}

export function pagesFrom(source: PageSpec['source'], rows: readonly ManifestRow[]): PageSpec[] {
  return rows.map(([name, description, options]) => ({
    name,
    description,
    source,
    id: defaultId(source, name),
    ...options,
  }));
}

/** Maps `firstByte` to the first character of `text`, the next byte to the second, and so on. */
export function entriesAt(firstByte: number, text: string): Record<number, number> {
  return Object.fromEntries(
    Array.from(text, (char, index) => [firstByte + index, char.codePointAt(0) as number]),
  );
}

/**
 * Parses a list of table entries such as `4A=00DD 5A=- CC-CF=-`. Each item has a byte or a range of
 * bytes, then `=`, then a code point. All numbers are hexadecimal. `=-` means "unassigned".
 */
export function parseEntries(list: string): Record<number, number | null> {
  const pairs = list.split(' ').flatMap((item) => {
    const [bytes, entry] = item.split('=');
    return parseByteList(bytes).map((byte) => [byte, entry === '-' ? null : parseInt(entry, 16)]);
  });
  return Object.fromEntries(pairs);
}

/** Parses a list of hexadecimal bytes and inclusive ranges, such as `81 8D-90`. */
export function parseByteList(ranges: string): number[] {
  return (ranges.match(/\S+/g) ?? []).flatMap((range) => {
    const [first, last = first] = range.split('-').map((digits) => parseInt(digits, 16));
    return Array.from({ length: last - first + 1 }, (_, step) => first + step);
  });
}

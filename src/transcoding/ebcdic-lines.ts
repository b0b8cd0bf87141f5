// EBCDIC has two bytes that can end a line. The standard tables decode 0x25 as a line feed, and
// 0x15 as U+0085 (next line). Unix on mainframes ends its lines with 0x15. For such text, EBCDIC
// code pages have an `-lf` variant, such as `cp1047-lf`, which swaps the two bytes.
import type { Table } from '../contract/types';
import { builtin } from '../registry/builtin';
import type { DirectoryEntry } from '../registry/directory';

export const NEXT_LINE_BYTE = 0x15;
export const LINE_FEED_BYTE = 0x25;

/**
 * Returns the variant of an EBCDIC code page that decodes byte 0x15 as a line feed, such as
 * `cp1047-lf` for `cp1047`. Returns `undefined` if the code page has no such variant.
 */
export function lfVariantOf({
  name,
  table,
}: {
  name: string;
  table: Table;
}): DirectoryEntry | undefined {
  return table[NEXT_LINE_BYTE] === 0x85 ? builtin.find(`${name}-lf`) : undefined;
}

/**
 * Returns `true` if EBCDIC text ends its lines only with 0x15, and never with 0x25. Such text needs
 * a code page that decodes 0x15 as a line feed, such as `cp1047-lf`. `containsByte` must return
 * whether a given byte occurs in the text.
 */
export function endsLinesWithNextLine(containsByte: (byte: number) => boolean): boolean {
  return containsByte(NEXT_LINE_BYTE) && !containsByte(LINE_FEED_BYTE);
}

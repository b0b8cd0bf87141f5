// EBCDIC has two bytes that can end a line. The standard tables decode 0x25 as a line feed, and
// 0x15 as U+0085 (next line). Unix on mainframes ends its lines with 0x15. For such text, EBCDIC
// code pages have an `-lf` variant, such as `cp1047-lf`, which swaps the meanings of the two bytes.
import type { Codec } from '../contract/codec-types';
import { builtin } from '../registry/builtin';
import type { DirectoryEntry } from '../registry/directory';

export const NEXT_LINE_BYTE = 0x15;
export const LINE_FEED_BYTE = 0x25;

/** Returns the `-lf` variant of a code page, if it has one. */
export function lfVariantOf(page: Pick<Codec, 'name' | 'table'>): DirectoryEntry | undefined {
  return page.table[NEXT_LINE_BYTE] === 0x85 ? builtin.find(`${page.name}-lf`) : undefined;
}

/** Returns `true` if EBCDIC text ends its lines only with 0x15, and so needs an `-lf` variant. */
export function endsLinesWithNextLine(containsByte: (byte: number) => boolean): boolean {
  return containsByte(NEXT_LINE_BYTE) && !containsByte(LINE_FEED_BYTE);
}

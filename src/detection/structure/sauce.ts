// A SAUCE record is binary metadata at the end of ANSI art. Comment lines may precede it.
import { readLatin1 } from '#platform';

const RECORD_BYTES = 128;
const COMMENT_ID = 'COMNT';
const COMMENT_LINE_BYTES = 64;
/** The offsets of two fields in the record. */
const COMMENT_COUNT_FIELD = 104;
const FONT_FIELD = 106;

/** The size of a record with the most comment lines that it can have. */
export const MAX_SAUCE_BYTES: number = RECORD_BYTES + COMMENT_ID.length + 255 * COMMENT_LINE_BYTES;

interface Sauce {
  /** The offset of the first comment line, or else of the record. */
  readonly start: number;
  /** The code page of the font that the record names, such as `cp437`. */
  readonly label: string;
}

/** Returns the SAUCE record at the end of `bytes`, if there is one. */
export function findSauce(bytes: Uint8Array): Sauce | undefined {
  const textAt = (offset: number, length: number): string =>
    offset < 0 ? '' : readLatin1(bytes.subarray(offset), length);
  const start = bytes.length - RECORD_BYTES;
  const record = textAt(start, RECORD_BYTES);
  if (!record.startsWith('SAUCE00')) return undefined;
  const commentBytes = record.charCodeAt(COMMENT_COUNT_FIELD) * COMMENT_LINE_BYTES;
  const comments = start - commentBytes - COMMENT_ID.length;
  const hasComments = textAt(comments, COMMENT_ID.length) === COMMENT_ID;
  const [, font = '437'] = /^IBM \w+ (\d+)/.exec(record.slice(FONT_FIELD)) ?? [];
  return { start: hasComments ? comments : start, label: `cp${font}` };
}

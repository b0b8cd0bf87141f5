// A SAUCE record is binary metadata at the end of a file of ANSI art (pictures drawn with text
// characters). Up to 255 comment lines may precede the record.
import { readLatin1 } from '#platform';

const RECORD_BYTES = 128;
const COMMENT_ID = 'COMNT';
const COMMENT_LINE_BYTES = 64;
/** The offset, within the record, of the byte that holds the number of comment lines. */
const COMMENT_COUNT_FIELD = 104;
/** The offset in the record of the font's name, such as `IBM VGA 437`. */
const FONT_FIELD = 106;

export const MAX_SAUCE_BYTES: number = RECORD_BYTES + COMMENT_ID.length + 255 * COMMENT_LINE_BYTES;

interface Sauce {
  /** The offset of the `COMNT` that opens the comment lines, or of the record if there are none. */
  readonly start: number;
  /** The code page in the font's name, such as `cp850` for `IBM VGA 850`, or else `cp437`. */
  readonly label: string;
}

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

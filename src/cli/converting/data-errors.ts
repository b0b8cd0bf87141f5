// Describes an error in the data: where it is, what it is, and which flag would help.
import { DecodeError, type EncodeError, hex, showCharacter } from '../../contract/errors';
import { lfVariantOf } from '../../transcoding/ebcdic-lines';
import type { Job } from '../arguments/job';
import type { PositionTracker } from './position';

function explain(error: DecodeError | EncodeError, { source, onUnmappable }: Job): string {
  if (error instanceof DecodeError) {
    // With `--fallback` or `-f auto`, `source` is Unicode, but the input may have been decoded with
    // a code page. So check which encoding the error names.
    const isPage = source.unicodeForm ? !/^utf-(8|16[lb]e)$/.test(error.encoding) : source.page;
    const problem = isPage ? 'is unassigned in' : 'is malformed in';
    return (
      `byte 0x${hex(error.byte, 2)} ${problem} ${error.encoding}\n` +
      "Name the input's encoding with -f. To continue anyway, use --errors replace, or -c to drop such bytes."
    );
  }
  const problem = `${error.encoding} cannot encode ${showCharacter(error.codePoint)}`;
  if (error.codePoint === 0x85 && source.page && lfVariantOf(source.page)) {
    return `${problem}\nUse -f ${source.name}-lf to read the mainframe's line endings as line feeds.`;
  }
  if (onUnmappable.mode.name !== 'strict' && !onUnmappable.mode.preserves) {
    return `${problem} or its replacement\nUse -c to drop such characters.`;
  }
  return (
    `${problem}\nUse -t ${error.encoding}//TRANSLIT to approximate such characters, ` +
    '--errors replace or html to replace them, or -c to drop them.'
  );
}

/** Returns the message for `error`. `position` must have read up to the offset `error.index`. */
export function describeDataError(
  error: DecodeError | EncodeError,
  job: Job,
  position: PositionTracker,
): string {
  position.advanceTo(error.index);
  const { line, column } = position;
  // With `--unblock`, `error.index` counts the bytes of the lines that were made from the records.
  // That is not an offset in the file, so omit it.
  const place = job.unblock
    ? `record ${line}, column ${column}`
    : `line ${line}, column ${column}, byte offset ${error.index}`;
  return `${place}: ${explain(error, job)}`;
}

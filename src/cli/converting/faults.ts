// Words a fault in the data: where it is, what it is, and which flag would help.
import { DecodeError, type EncodeError, hex, showCharacter } from '../../contract/errors';
import { lfVariantOf } from '../../registry/ebcdic-lines';
import type { Job } from '../arguments/job';
import type { Position } from './position';

function explain(error: DecodeError | EncodeError, { source, onMissing }: Job): string {
  if (error instanceof DecodeError) {
    const isUnicode = !source.page && /^utf-(8|16[lb]e)$/.test(error.encoding);
    const fault = isUnicode ? 'begins no whole character in' : 'is unassigned in';
    return (
      `byte 0x${hex(error.byte, 2)} ${fault} ${error.encoding}\n` +
      "Name the input's encoding with -f, or use --errors replace, or -c to drop such bytes."
    );
  }
  const fault = `${error.encoding} cannot hold ${showCharacter(error.codePoint)}`;
  if (error.codePoint === 0x85 && source.page && lfVariantOf(source.page)) {
    return `${fault}\nUse -f ${source.name}-lf to read the mainframe's line ends as line feeds.`;
  }
  if (onMissing.errors !== 'strict' && onMissing.errors !== 'preserve') {
    return `${fault}, nor its replacement\nUse -c to drop such characters.`;
  }
  return (
    `${fault}\nUse -t ${error.encoding}//TRANSLIT for the nearest text, --errors replace or html, ` +
    'or -c to drop such characters.'
  );
}

/** `position` has read the input as far as the fault. */
export function wordFault(error: DecodeError | EncodeError, job: Job, position: Position): string {
  position.advanceTo(error.index);
  const { line, column } = position;
  // The offset counts the bytes of the lines that records have become, which the user never sees.
  const place = job.unblock
    ? `record ${line}, column ${column}`
    : `line ${line}, column ${column}, byte offset ${error.index}`;
  return `${place}: ${explain(error, job)}`;
}

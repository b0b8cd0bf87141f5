// Finds the encoding that a text declares for itself.
import { readLatin1 } from '#platform';
import { findMentions } from '../../declarations/mentions';

/** Returns the first label declared in `head`, except one for another file or only a part. */
export function declaredLabel(head: Uint8Array): string | undefined {
  return findMentions(readLatin1(head, head.length)).find(({ isIndirect }) => !isIndirect)?.label;
}

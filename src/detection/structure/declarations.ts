import { readLatin1 } from '#platform';
import { findMentions } from '../../declarations/mentions';

/**
 * Returns the first label that `head`, the start of the input, seems to declare. A label that may
 * apply to another file, or to only a part of this one, is skipped.
 */
export function declaredLabel(head: Uint8Array): string | undefined {
  return findMentions(readLatin1(head, head.length)).find(({ isIndirect }) => !isIndirect)?.label;
}

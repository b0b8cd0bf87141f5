// Finds the encoding that a text declares for itself.
import { readLatin1 } from '#platform';
import { findMentions } from '../../declarations/mentions';

/**
 * Searches `head`, the first bytes of an input, for an encoding declaration such as
 * `<meta charset="koi8-r">`. Returns the encoding name from the first one found. It skips
 * declarations that may apply to another file, or to only a part of the input.
 */
export function declaredLabel(head: Uint8Array): string | undefined {
  return findMentions(readLatin1(head, head.length)).find(({ isIndirect }) => !isIndirect)?.label;
}

/**
 * Returns `true` if `label` names ANSEL, an encoding that stores each accent in a separate
 * byte before its letter. The detector makes no guess for such input, because it could
 * mistake the accent bytes for the letters of a Latin code page.
 */
export function declaresAnsel(label: string): boolean {
  return label.toUpperCase() === 'ANSEL';
}

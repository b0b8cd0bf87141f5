import type { ErrorPolicy } from '../contract/error-policy';
import { NO_FILL } from '../page/entries';
import type { Page } from '../page/page';

/**
 * Returns the fill byte for an error policy, or `NO_FILL` if the kernel must stop at an unmappable
 * character. With `normalize` it must stop, so that the caller can try an equivalent text.
 */
export function fillByteOf(
  page: Page,
  { mode, replacement = '?', normalize }: ErrorPolicy,
): number {
  const text = mode.isUniform && !normalize && mode.forCharacter(0, replacement, false);
  return text && text.length === 1 ? (page.byteOf(text.charCodeAt(0)) ?? NO_FILL) : NO_FILL;
}

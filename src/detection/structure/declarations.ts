// Finds the encoding that a text declares for itself.
import { readLatin1 } from '#platform';
import { findDeclarations } from '../../registry/declarations';

/** Returns the first label that the start of an input declares as the encoding of the whole input. */
export function declaredLabel(head: Uint8Array): string | undefined {
  return findDeclarations(readLatin1(head, head.length)).find(({ isEvidence }) => isEvidence)
    ?.label;
}

/** ANSEL puts each accent in a byte before its letter. Those bytes read as plausible Latin letters. */
export function declaresAnsel(label: string): boolean {
  return label.toUpperCase() === 'ANSEL';
}

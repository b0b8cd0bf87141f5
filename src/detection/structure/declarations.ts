// Finds the encoding that a text declares for itself.
import { readLatin1 } from '#platform';

/** In each pattern, the first group is the label. */
const DECLARATIONS = [
  /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/im,
  /<meta\s[^>]*charset\s*=\s*["']?([\w.:-]+)/im,
  /^"Content-Type: [^"]*charset=([\w.:-]+)/im,
  /^1 CHAR +([\w-]+)/m,
];

/** Returns the label in the first XML declaration, HTML `meta` element, gettext or GEDCOM header. */
export function declaredLabel(head: Uint8Array): string | undefined {
  const text = readLatin1(head, head.length).replace(/<!--.*?-->/gs, '');
  const matches = DECLARATIONS.map((pattern) => pattern.exec(text)).filter((match) => !!match);
  return matches.sort((a, b) => a.index - b.index)[0]?.[1];
}

/** ANSEL puts each accent in a byte before its letter. Those bytes read as plausible Latin letters. */
export function declaresAnsel(label: string): boolean {
  return label.toUpperCase() === 'ANSEL';
}

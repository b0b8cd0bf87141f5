// How browsers treat labels and BOMs. The code for HTML, CSS and XML files shares this.
import { webEncodingOf } from '../registry/web-labels';
import { encodingOfBom } from '../transcoding/bom';
import type { Declaration, OwnDeclaration } from './declaration';
import type { LabelRule } from './file-type';

/**
 * Each pair has a pattern for bytepage's encoding names, and the label to write for a browser. `$&`
 * keeps the name. The name `utf-16` means UTF-16 with a BOM. UTF-16 without one has no label.
 */
export const BROWSER_LABELS: readonly LabelRule[] = [
  [/^(utf-8|utf-16|us-ascii|iso-8859-([1-79]|1[013-6])|koi8-[ru]|tis-620)$/, '$&'],
  [/^(windows-(874|125\d)|macintosh)$/, '$&'],
  // With plain `iso-8859-8`, a browser shows Hebrew from left to right, which reverses the text.
  [/^iso-8859-8$/, '$&-i'],
  [/^cp866$/, 'ibm866'],
  [/^koi8-u-web$/, 'koi8-u'],
  [/^mac-cyrillic$/, 'x-$&'],
];

/**
 * Returns a copy of `declaration`, with the `encoding` that a browser takes its label to mean. If a
 * browser ignores the declaration, the copy's `flaw` says why: either the caller has found a syntax
 * error and passed it as `flaw`, or browsers do not know the label.
 */
export function readByBrowser(declaration: Declaration, flaw?: string): OwnDeclaration {
  const { kind, label } = declaration;
  let encoding = webEncodingOf(label);
  // The declaration was readable as ASCII, so browsers distrust a claim of UTF-16 and use UTF-8.
  if (encoding?.startsWith('utf-16')) encoding = 'utf-8';
  if (encoding === 'x-user-defined' && kind === 'meta element') encoding = 'windows-1252';
  const labelFlaw = encoding ? undefined : 'names an encoding that browsers do not know';
  return { ...declaration, encoding, flaw: flaw ?? labelFlaw };
}

/** Returns the encoding that the first bytes show: a BOM, or the `<?x` of `<?xml` in UTF-16. */
export function signatureOfMarkup(bytes: Uint8Array): string | undefined {
  const opening = String.fromCharCode(...bytes.subarray(0, 6));
  if (opening === '<\0?\0x\0') return 'utf-16le';
  return opening === '\0<\0?\0x' ? 'utf-16be' : encodingOfBom(bytes);
}

// How browsers treat labels and BOMs. The code for HTML, CSS and XML files shares this.
import { webEncodingOf } from '../registry/web-labels';
import { encodingOfBom } from '../transcoding/bom';
import type { Declaration, OwnDeclaration } from './declaration';
import type { LabelRule } from './file-type';

/**
 * Pairs of a pattern for bytepage's encoding names, and the label to write for a browser (`$&`
 * keeps the name). `utf-16` stands for UTF-16 with a BOM. Without a BOM, UTF-16 gets no label.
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
 * Returns the declaration with the `encoding` that a browser takes its label to mean. The result's
 * `flaw` says why a browser ignores it: the syntax error `flaw`, if given, or an unknown label.
 */
export function readByBrowser(declaration: Declaration, flaw?: string): OwnDeclaration {
  const { kind, label } = declaration;
  let encoding = webEncodingOf(label);
  // A file whose declaration can be read as ASCII is not in UTF-16.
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

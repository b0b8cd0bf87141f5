// What the rules for browsers have in common.
import { webEncodingOf } from '../registry/web-labels';
import { encodingOfBom } from '../transcoding/bom';
import type { Declaration, OwnDeclaration } from './declaration';
import type { LabelRule } from './file-type';

/** UTF-16 has a label only as `utf-16`, which `labelFor` looks up for output that has a BOM. */
export const BROWSER_LABELS: readonly LabelRule[] = [
  [/^(utf-8|utf-16|us-ascii|iso-8859-([1-79]|1[013-6])|koi8-[ru]|tis-620)$/, '$&'],
  [/^(windows-(874|125\d)|macintosh)$/, '$&'],
  // With plain `iso-8859-8`, a browser shows Hebrew from left to right, which reverses the text.
  [/^iso-8859-8$/, '$&-i'],
  [/^cp866$/, 'ibm866'],
  [/^koi8-u-web$/, 'koi8-u'],
  [/^mac-cyrillic$/, 'x-$&'],
];

/** Adds what the label of a declaration means to a browser. `flaw` is a flaw of its syntax. */
export function readByBrowser(declaration: Declaration, flaw?: string): OwnDeclaration {
  const { kind, label } = declaration;
  let encoding = webEncodingOf(label);
  // A file whose declaration can be read as ASCII is not in UTF-16.
  if (encoding?.startsWith('utf-16')) encoding = 'utf-8';
  if (encoding === 'x-user-defined' && kind === 'meta element') encoding = 'windows-1252';
  const labelFlaw = encoding ? undefined : 'names an encoding that browsers do not know';
  return { ...declaration, encoding, flaw: flaw ?? labelFlaw };
}

/** Recognizes a BOM, and `<?x` in UTF-16. */
export function signatureOfMarkup(bytes: Uint8Array): string | undefined {
  const opening = String.fromCharCode(...bytes.subarray(0, 6));
  if (opening === '<\0?\0x\0') return 'utf-16le';
  return opening === '\0<\0?\0x' ? 'utf-16be' : encodingOfBom(bytes);
}

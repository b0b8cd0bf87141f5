// How browsers treat labels and BOMs. The code for HTML, CSS and XML files shares this.
import { webEncodingOf } from '../registry/web-labels';
import { encodingOfBom } from '../transcoding/bom';
import type { Declaration, OwnDeclaration } from './declaration';
import type { LabelRule } from './file-type';

/**
 * The rules that turn bytepage's name for an encoding into a label that browsers know. Each rule
 * holds the two arguments of `String.replace`, so `$&` keeps the name. Here `utf-16` means UTF-16
 * with a BOM. `utf-16le` and `utf-16be` mean UTF-16 without a BOM, and get no label.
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
 * Returns a copy of `declaration` with two more fields:
 * - `encoding` is the encoding that a browser uses for the label.
 * - `flaw` is the reason why a browser ignores the declaration, or `undefined` if there is none.
 *
 * If the caller has found a syntax error, it passes that error as the argument `flaw`.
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

/** Recognizes an encoding by its BOM. Also recognizes UTF-16 if the text starts with `<?x`. */
export function signatureOfMarkup(bytes: Uint8Array): string | undefined {
  const opening = String.fromCharCode(...bytes.subarray(0, 6));
  if (opening === '<\0?\0x\0') return 'utf-16le';
  return opening === '\0<\0?\0x' ? 'utf-16be' : encodingOfBom(bytes);
}

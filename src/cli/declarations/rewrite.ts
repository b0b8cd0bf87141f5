// Decides which declarations of a converted file get a new label. It also refuses a conversion after
// which the file's own readers could not know the encoding.
import type { Declaration } from '../../registry/declarations';
import { type AnyFormat, UTF8, Utf16Format } from '../../transcoding/formats';
import type { Job } from '../arguments/job';
import { keepsBytes } from '../converting/keeps-bytes';
import { declaredFormat, labelFor } from './labels';
import type { ChooseLabel, ScannedText } from './scanner';

export const HTML_FILE: RegExp = /\.(x?html|htm)$/i;
const GETTEXT_FILE = /\.pot?$/i;
const XML_FILE = /\.(xml|xsd|xslt?|xhtml|svg|rss)$/i;
const SCRIPT_FILE = /\.(pyw?|rb)$/i;

const KEEP_ADVICE = 'To convert such a file anyway, use --keep-declarations.';

/** Returns `true` if the HTML ends inside an element whose content is not markup, such as a script. */
function endsInRawText(html: string): boolean {
  const elements = [...html.matchAll(/<(script|textarea|xmp)\b[^>]*(?<!\/)>.*?(<\/\1|$)/gis)];
  return elements.at(-1)?.[2] === '';
}

/** Returns `true` if the declaration is in a place where the readers of the file look for it. */
function isOwnDeclaration({ kind, label }: Declaration, before: string, file: string): boolean {
  switch (kind) {
    case 'XML declaration':
      return /^\s*<\?xml[^>]*$/i.test(before);
    case 'meta element':
      return HTML_FILE.test(file) && !endsInRawText(before);
    case 'gettext header':
      // The header is the first entry. A later one is a message that only quotes a header.
      return GETTEXT_FILE.test(file) && (before.match(/^msgid\b/gm)?.length ?? 0) <= 1;
    case 'coding comment':
      // With this label, Ruby treats strings as bytes. Another label would change the program.
      return !/^ascii-8bit$/i.test(label);
    default:
      return kind === '@charset rule';
  }
}

/** Returns the function that chooses the new labels for `file`. That throws if no label would work. */
export function labelChooser(file: string, job: Job): ChooseLabel {
  const { target } = job;
  return (declaration, before) => {
    const { kind, label } = declaration;
    if (!isOwnDeclaration(declaration, before, file)) return undefined;
    if (!(target instanceof Utf16Format) && declaredFormat(declaration)?.name === target.name)
      return undefined;
    const newLabel = labelFor(kind, job);
    if (!newLabel)
      throw new Error(
        `the programs that read its ${kind} do not know ${target.name}\n${KEEP_ADVICE}`,
      );
    return newLabel.toLowerCase() === label.toLowerCase() ? undefined : newLabel;
  };
}

/**
 * Throws if a Unicode file was readable without a declaration, but would need one after the
 * conversion. `source` and `hadBom` describe the original file.
 */
export function checkReadableWithoutDeclaration(
  file: string,
  source: AnyFormat,
  hadBom: boolean,
  { format, present, scanner }: ScannedText,
): void {
  if (source.page || scanner.isDeclared || keepsBytes(UTF8, format, present)) return;
  const isXml = XML_FILE.test(file) || scanner.start?.startsWith('<?xml');
  if (format.name !== 'utf-8' && (SCRIPT_FILE.test(file) || (isXml && !scanner.hasBom)))
    throw new Error(`it declares no encoding, so it would still be read as UTF-8\n${KEEP_ADVICE}`);
  if (HTML_FILE.test(file) && hadBom && !scanner.hasBom)
    throw new Error(`only its byte-order mark tells a browser its encoding\n${KEEP_ADVICE}`);
}

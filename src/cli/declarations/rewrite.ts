// A file can declare its own encoding, as in `<meta charset="koi8-r">`. This module decides which
// of those declarations get a new encoding name when the file is converted. It also refuses a
// conversion if the programs that read the file could not find out its new encoding, or if a
// byte-order mark would break the file.
import type { Declaration } from '../../declarations/patterns';
import type { Format } from '../../transcoding/format';
import type { Job } from '../arguments/job';
import { isPlainAscii } from '../converting/keeps-bytes';
import { declaredFormat, labelFor } from './labels';
import type { ChooseLabel, ScannedText } from './scanner';

export const HTML_FILE: RegExp = /\.(x?html|htm)$/i;
const GETTEXT_FILE = /\.pot?$/i;
const XML_FILE = /\.(xml|xsd|xslt?|xhtml|svg|rss)$/i;
const SCRIPT_FILE = /\.(pyw?|rb)$/i;

const KEEP_ADVICE = 'To convert such a file anyway, use --keep-declarations.';

/**
 * Returns `true` if a tag that follows `html` is not a real tag, but only text. That is the case
 * inside an element such as `<script>`, and inside another tag, PHP code or a CDATA section.
 */
function endsInRawText(html: string): boolean {
  const markup = html.replace(/<!--.*?-->/gs, '');
  const elements = [
    ...markup.matchAll(/<(script|textarea|title|xmp)\b[^>]*(?<!\/)>.*?(<\/\1|$)/gis),
  ];
  const endsInElement = elements.at(-1)?.[2] === '';
  const endsInTag = /^<[a-z?!][^>]*$/i.test(markup.slice(markup.lastIndexOf('<')));
  return endsInElement || endsInTag;
}

/**
 * Returns `true` if a comment with `coding:` is meant for Python, Ruby or an editor, and is not an
 * ordinary comment such as `# Output encoding: latin1`. `before` is the file's text up to the
 * encoding name.
 */
function isRealCodingComment(before: string, file: string): boolean {
  const isForEditor = /(-\*-|\b(vim?|ex):).*$/.test(before);
  const hasNoOtherWords = /(^|[\r\n])\s*#\s*(en)?coding\s*[:=]\s*$/i.test(before);
  // Python and Ruby obey the first such comment, whatever other words it has.
  const isScript = SCRIPT_FILE.test(file) || /^#!.*(python|ruby)/.test(before);
  return (
    isForEditor || hasNoOtherWords || (isScript && before.match(/coding *[:=]/gi)?.length === 1)
  );
}

/**
 * Returns `true` if an encoding declaration really sets the encoding of this file, so that it
 * should be updated when the file is converted. For example, `<?xml encoding="..."?>` does so at
 * the start of a file, but not when it is quoted later in the text. `before` is the file's text up
 * to the encoding name, and `file` is the file's name.
 */
function isOwnDeclaration({ kind, label }: Declaration, before: string, file: string): boolean {
  switch (kind) {
    case 'XML declaration':
      return /^\s*<\?xml[^>]*$/i.test(before);
    case 'meta element':
      return (
        HTML_FILE.test(file) &&
        !endsInRawText(before.slice(0, before.toLowerCase().lastIndexOf('<meta')))
      );
    case 'gettext header':
      // Each entry of a gettext file starts with `msgid`, and the header is a first entry whose
      // `msgid` is empty. A match in another entry is only a translated message that looks like a header.
      return (
        GETTEXT_FILE.test(file) &&
        (before.match(/^msgid\b/gm)?.length ?? 0) <= 1 &&
        !/^msgid +"[^"]/m.test(before)
      );
    case 'coding comment':
      // `# coding: ascii-8bit` tells Ruby to treat strings as raw bytes. Keep that name, because
      // replacing it would change how the program behaves.
      return isRealCodingComment(before, file) && !/^ascii-8bit$/i.test(label);
    default:
      return kind === '@charset rule';
  }
}

/**
 * Returns a callback for updating the encoding declarations of `file`, such as `<meta charset>`.
 * For each declaration, the callback returns the name of the target encoding to write there, or
 * `undefined` to leave the declaration unchanged. The callback throws if the programs that read the
 * declaration have no name for the target encoding.
 */
export function labelChooser(file: string, job: Job): ChooseLabel {
  const { target } = job;
  return (declaration, before) => {
    const { kind, label } = declaration;
    if (!isOwnDeclaration(declaration, before, file)) return undefined;
    if (!target.unitAt && declaredFormat(declaration)?.name === target.name) return undefined;
    const newLabel = labelFor(kind, job);
    if (!newLabel)
      throw new Error(`${target.name} has no portable name for its ${kind}\n${KEEP_ADVICE}`);
    return newLabel.toLowerCase() === label.toLowerCase() ? undefined : newLabel;
  };
}

/**
 * Throws if converting a Unicode file that does not declare its encoding would make other programs
 * decode it wrongly. There are two such cases:
 * - Python, Ruby and XML files are read as UTF-8 by default, but the output is not UTF-8. For XML,
 *   a byte-order mark (BOM) in the output solves this.
 * - An HTML file showed its encoding only by a BOM, and the output has no BOM.
 *
 * `source` is the encoding of the original file, and `hadBom` says whether it started with a BOM.
 * The last parameter describes the output.
 */
export function checkReadableWithoutDeclaration(
  file: string,
  source: Format,
  hadBom: boolean,
  { format, present, scanner }: ScannedText,
): void {
  if (!source.unicodeForm || scanner.isDeclared || isPlainAscii(format, present)) return;
  const isXml = XML_FILE.test(file) || scanner.start?.startsWith('<?xml');
  if (format.name !== 'utf-8' && (SCRIPT_FILE.test(file) || (isXml && !scanner.hasBom)))
    throw new Error(`it declares no encoding, so it would still be read as UTF-8\n${KEEP_ADVICE}`);
  if (HTML_FILE.test(file) && hadBom && !scanner.hasBom)
    throw new Error(
      `only its byte-order mark tells a browser its encoding\n${format.bom.length ? 'To keep the byte-order mark, use --bom.' : KEEP_ADVICE}`,
    );
}

/**
 * Throws if the output starts with a byte-order mark (BOM) that would break the file. gettext rejects
 * a BOM, PHP prints it, and the system runs a script only if its first two bytes are `#!`.
 */
export function checkAllowsBom(file: string, { scanner }: ScannedText): void {
  if (scanner.hasBom && (GETTEXT_FILE.test(file) || /^(#!|<\?php)/.test(scanner.start ?? '')))
    throw new Error(`a byte-order mark would break it\n${KEEP_ADVICE}`);
}

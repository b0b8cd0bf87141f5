// Checks the places where a file declares its own encoding, such as `<meta charset>` in HTML, and
// produces the report entries and warnings about them.
import type { DeclarationKind } from '../../declarations/patterns';
import type { Format } from '../../transcoding/format';
import { isPlainAscii, keepsBytes } from '../converting/keeps-bytes';
import { browserWarnings } from './browser-warnings';
import { declaredFormat, isReadByBrowsers } from './labels';
import { HTML_FILE } from './rewrite';
import { type FoundDeclaration, type ScannedText, WINDOW_BYTES } from './scanner';

/**
 * An encoding declaration, such as `<meta charset>`, that is listed in the report for a file.
 * `label` is the encoding name that it had in the input. If `newLabel` is set, the command replaced
 * the name with `newLabel`. Otherwise the name was kept, although it is wrong for this file or may
 * be wrong for other files that it applies to.
 */
export interface ReportedDeclaration {
  readonly kind: DeclarationKind;
  readonly label: string;
  readonly newLabel?: string | undefined;
}

interface DeclarationReview {
  readonly declarations: readonly ReportedDeclaration[];
  readonly warnings: readonly string[];
}

/** Matches an escape for a byte above 0x7F in a string of a program, such as `\xE9` or `\351`. */
const BYTE_ESCAPE = /\\(x[89a-f][\da-f]|[23][0-7]{2})/i;

/** Returns `true` if `text` is a whole, short file whose first XML element is never closed. */
function isUnfinishedXml(text: string): boolean {
  const [tag, name] = /<([\w:.-]+)[^>]*>/.exec(text.replace(/<!--.*?-->/gs, '')) ?? [];
  const isClosed = tag && (tag.endsWith('/>') || text.includes(`</${name}`));
  return !isClosed && text.length < WINDOW_BYTES / 4;
}

function isSameEncoding(a: Format, b: Format): boolean {
  return a.name === b.name || !!(a.unitAt && b.unitAt);
}

/**
 * Returns `true` if a program would get the wrong text by decoding the file with the encoding that
 * `declaration` names. `format` is the file's real encoding, and `present` lists the byte values in
 * the file. A wrong name does no harm if both encodings give those bytes the same meaning.
 */
function misreads(
  declaration: FoundDeclaration,
  { format, present, scanner }: ScannedText,
): boolean {
  // A setting in a program or a document need not describe the file that it is in.
  if (declaration.kind === 'encoding setting') return false;
  // In a browser, a byte-order mark overrides every declaration.
  if (scanner.hasBom && isReadByBrowsers(declaration.kind)) return false;
  const declared = declaredFormat({
    ...declaration,
    label: declaration.newLabel ?? declaration.label,
  });
  // If the declared encoding is unknown, assume that it agrees with ASCII. The file is then read
  // correctly only if all its bytes are ASCII characters.
  if (!declared) return !isPlainAscii(format, present);
  return !isSameEncoding(declared, format) && !keepsBytes(declared, format, present);
}

/**
 * Returns `true` if an encoding declaration in this file could make a program decode other
 * files wrongly. Both of these must be true:
 * - The declaration names an encoding other than `format`, the real encoding of this file.
 * - This kind of declaration can also apply to other files. For example, a PHP file may
 *   send the Content-Type header for a whole web site.
 */
function mayMisreadOthers(
  declaration: FoundDeclaration,
  file: string,
  { format, scanner }: ScannedText,
): boolean {
  const declared = declaredFormat(declaration);
  if (!declared || declared.name === 'us-ascii' || isSameEncoding(declared, format)) return false;
  // A browser decodes a script file loaded by `<script src=...>` with the encoding of the HTML
  // page. So the page's `<meta>` element also applies to such files.
  if (declaration.kind === 'meta element' && HTML_FILE.test(file))
    return !scanner.hasBom && /<script\s[^>]{0,400}\bsrc\s*=/i.test(scanner.start ?? '');
  // An XML declaration applies to other text if a program prints it, or if the file is only the
  // start of a document that is put together from several files.
  if (declaration.kind === 'XML declaration')
    return !declaration.isEvidence || isUnfinishedXml(scanner.start ?? '');
  // In a web page, something that looks like a setting is usually just part of the text.
  if (declaration.kind === 'encoding setting') return !HTML_FILE.test(file);
  return [
    'meta element',
    'Content-Type header',
    'charset attribute',
    'SET NAMES statement',
  ].includes(declaration.kind);
}

function falseDeclarationWarning(
  { kind, label, newLabel }: FoundDeclaration,
  format: Format,
): string {
  return `its ${kind} says ${newLabel ?? label}, but the text is in ${format.name}`;
}

/**
 * Returns a warning for each encoding declaration in the text, such as `<meta charset>`, that would
 * make a program decode the text wrongly.
 */
export function falseDeclarationWarnings(text: ScannedText): string[] {
  return text.scanner.declarations
    .filter((declaration) => misreads(declaration, text))
    .map((declaration) => falseDeclarationWarning(declaration, text.format));
}

/**
 * Checks the encoding declarations of a file, such as `<meta charset>`. Returns the declarations to
 * list in the report: those that the command rewrote, those that are wrong for this file, and those
 * that may be wrong for other files. It also returns warnings about the last two groups.
 */
export function reviewDeclarations(file: string, text: ScannedText): DeclarationReview {
  const misread = text.scanner.declarations.filter((declaration) => misreads(declaration, text));
  const warnings = misread.map((declaration) => falseDeclarationWarning(declaration, text.format));
  const declarations: ReportedDeclaration[] = [];
  for (const declaration of text.scanner.declarations) {
    const { kind, label, newLabel } = declaration;
    if (newLabel || misread.includes(declaration)) declarations.push({ kind, label, newLabel });
    else if (mayMisreadOthers(declaration, file, text)) {
      // A program that handles encodings can name dozens of them. One warning is enough.
      if (kind === 'encoding setting' && declarations.some((each) => each.kind === kind)) continue;
      declarations.push({ kind, label });
      warnings.push(
        `its ${kind} says ${label}, which may also apply to files in ${text.format.name}`,
      );
    }
  }
  return { declarations, warnings };
}

/**
 * Warns if a file was converted from an encoding other than the one that it declared, so
 * that programs will now show different text. For example, the file may have declared
 * koi8-r, but was converted from windows-1251. Returns a list with one warning or none.
 *
 * `declaration` is an encoding declaration that the command has rewritten. `source` is the
 * encoding that the file was converted from. `present` lists the byte values in the
 * original file.
 */
function changedReadingWarning(
  declaration: FoundDeclaration,
  source: Format,
  present: readonly number[],
): string[] {
  const { kind, label } = declaration;
  const declared = declaredFormat(declaration);
  // In HTML, the name `iso-8859-8` also means that Hebrew is stored in visual order, so a browser
  // lays it out from left to right. That effect is lost when the name is replaced. The names that
  // end in `i` or contain `logical`, such as `iso-8859-8-i`, do not have this meaning.
  if (kind === 'meta element' && declared?.name === 'iso-8859-8' && !/8-?i$|logical/i.test(label))
    return [`${label} meant Hebrew in visual order, which a browser will now show reversed`];
  // Do not warn if a file declared Latin-1 but was converted from windows-1252. Such files very
  // often are in windows-1252, which has all the printable characters of Latin-1 and some more.
  const isLatin1 = declared?.name === 'iso-8859-1' && source.name === 'windows-1252';
  if (!declared?.page || !source.page || isLatin1 || keepsBytes(declared, source, present))
    return [];
  return [`its ${kind} said ${label}, but it was read as ${source.name}`];
}

/**
 * Checks the encoding declarations of a converted file, such as `<meta charset>`, and returns the
 * entries and warnings for the report. It also warns about a web page, script or style sheet that
 * a browser may now treat differently.
 *
 * `source` is the encoding that the file was converted from. `sourceBytes` lists the byte values in
 * the original file.
 */
export function reviewConverted(
  file: string,
  source: Format,
  sourceBytes: readonly number[],
  output: ScannedText,
): DeclarationReview {
  const { format, scanner } = output;
  const { declarations, warnings } = reviewDeclarations(file, output);
  const changes = scanner.declarations
    .filter(({ newLabel }) => newLabel)
    .flatMap((declaration) => changedReadingWarning(declaration, source, sourceBytes));
  const hasRewrittenComment = declarations.some(
    ({ kind, newLabel }) => kind === 'coding comment' && newLabel,
  );
  if (hasRewrittenComment && /\.rb$/i.test(file) && BYTE_ESCAPE.test(scanner.start ?? ''))
    changes.push(`Ruby will now read its escapes such as \\xE9 as ${format.name}`);
  changes.push(...browserWarnings(file, source, output));
  return { declarations, warnings: [...changes, ...warnings] };
}

// Works out what to tell the user about the declarations of a file.
import type { DeclarationKind } from '../../registry/declarations';
import { type AnyFormat, UTF8, Utf16Format } from '../../transcoding/formats';
import { keepsBytes } from '../converting/keeps-bytes';
import { declaredFormat, isReadByBrowsers } from './labels';
import { HTML_FILE } from './rewrite';
import type { FoundDeclaration, ScannedText } from './scanner';

/** A declaration in the report. It was rewritten if `newLabel` is set, and is false otherwise. */
export interface ReportedDeclaration {
  readonly kind: DeclarationKind;
  readonly label: string;
  readonly newLabel?: string | undefined;
}

export interface DeclarationReview {
  readonly declarations: readonly ReportedDeclaration[];
  readonly warnings: readonly string[];
}

function isSameEncoding(a: AnyFormat, b: AnyFormat): boolean {
  return a.name === b.name || (a instanceof Utf16Format && b instanceof Utf16Format);
}

/** Returns `true` if a program that obeys the declaration would not read the file's text. */
function misreads(
  declaration: FoundDeclaration,
  { format, present, scanner }: ScannedText,
): boolean {
  // In a browser, a byte-order mark overrides every declaration.
  if (scanner.hasBom && isReadByBrowsers(declaration.kind)) return false;
  const declared = declaredFormat({
    ...declaration,
    label: declaration.newLabel ?? declaration.label,
  });
  // An encoding that we do not know is assumed to be based on ASCII.
  if (!declared) return !keepsBytes(UTF8, format, present);
  return !isSameEncoding(declared, format) && !keepsBytes(declared, format, present);
}

/**
 * Returns `true` if the declaration names another encoding, and may apply to other files. For
 * example, a PHP file that has only ASCII may send the HTTP header for the whole site.
 */
function mayMisreadOthers(
  declaration: FoundDeclaration,
  file: string,
  { format, scanner }: ScannedText,
): boolean {
  const declared = declaredFormat(declaration);
  if (!declared || declared.name === 'us-ascii' || isSameEncoding(declared, format)) return false;
  // A browser reads an external script in the encoding of the page that loads it.
  if (declaration.kind === 'meta element' && HTML_FILE.test(file))
    return !scanner.hasBom && /<script\s[^>]{0,400}\bsrc\s*=/i.test(scanner.start ?? '');
  return [
    'meta element',
    'Content-Type header',
    'charset attribute',
    'SET NAMES statement',
  ].includes(declaration.kind);
}

/** Returns a warning for each declaration that would make a program misread the text. */
export function falseDeclarationWarnings(text: ScannedText): string[] {
  return text.scanner.declarations
    .filter((declaration) => misreads(declaration, text))
    .map(
      ({ kind, label, newLabel }) =>
        `its ${kind} says ${newLabel ?? label}, but the text is in ${text.format.name}`,
    );
}

/** Lists the declarations of a file that were rewritten or are false, and warns about the false ones. */
export function reviewDeclarations(file: string, text: ScannedText): DeclarationReview {
  const warnings = falseDeclarationWarnings(text);
  const declarations: ReportedDeclaration[] = [];
  for (const declaration of text.scanner.declarations) {
    const { kind, label, newLabel } = declaration;
    if (newLabel || misreads(declaration, text)) declarations.push({ kind, label, newLabel });
    else if (mayMisreadOthers(declaration, file, text)) {
      declarations.push({ kind, label });
      warnings.push(
        `its ${kind} says ${label}, which may also apply to files in ${text.format.name}`,
      );
    }
  }
  return { declarations, warnings };
}

/**
 * Returns a warning if programs will now read the file differently than they did with its old
 * declaration. The original was read in `source`, and had the byte values `present`.
 */
function changedReadingWarning(
  declaration: FoundDeclaration,
  source: AnyFormat,
  present: readonly number[],
): string[] {
  const { kind, label } = declaration;
  const declared = declaredFormat(declaration);
  // In a browser, the labels of ISO 8859-8 without `-i` also switch off right-to-left layout.
  if (kind === 'meta element' && declared?.name === 'iso-8859-8' && !/8-?i$|logical/i.test(label))
    return [`${label} meant Hebrew in visual order, which a browser will now show reversed`];
  // Files that declare Latin-1 are very often in windows-1252, which only adds characters to it.
  const isLatin1 = declared?.name === 'iso-8859-1' && source.name === 'windows-1252';
  if (!declared?.page || !source.page || isLatin1 || keepsBytes(declared, source, present))
    return [];
  return [`its ${kind} said ${label}, but it was read as ${source.name}`];
}

/** Reviews a converted file. The original was read in `source`, and had the byte values `sourceBytes`. */
export function reviewConverted(
  file: string,
  source: AnyFormat,
  sourceBytes: readonly number[],
  output: ScannedText,
): DeclarationReview {
  const { format, present, scanner } = output;
  const { declarations, warnings } = reviewDeclarations(file, output);
  const changes = scanner.declarations
    .filter(({ newLabel }) => newLabel)
    .flatMap((declaration) => changedReadingWarning(declaration, source, sourceBytes));
  const isUndeclared = !scanner.hasBom && !scanner.isDeclared && !keepsBytes(UTF8, format, present);
  if (isUndeclared && HTML_FILE.test(file))
    changes.push(
      `it has no <meta charset>, so a browser has to guess that it is in ${format.name}`,
    );
  return { declarations, warnings: [...changes, ...warnings] };
}

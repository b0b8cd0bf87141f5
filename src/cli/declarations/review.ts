// Produces the report's entries and warnings for the declarations that the scanner has found.
import type { DeclarationKind } from '../../declarations/declaration';
import { START_BYTES } from '../../declarations/file-type';
import { HTML } from '../../declarations/html';
import { tagsIn } from '../../declarations/html-tags';
import { declaredFormat, formatOfLabel } from '../../declarations/labels';
import { unsupportedFamilyOf } from '../../registry/label-errors';
import { encodingOfBom } from '../../transcoding/bom';
import {
  checkOutput,
  falseLabelMessage,
  isSameEncoding,
  type Original,
  readsCorrectly,
} from './output-check';
import { type FoundDeclaration, isReadByBrowsers, type ScannedText } from './scanner';

/**
 * An entry of the report. Without `newLabel`, the declaration was kept, although it is wrong for
 * this file or may be wrong for other files.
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

/** Returns `true` if `text` is a whole, short file whose first XML element is never closed. */
function isUnfinishedXml(text: string): boolean {
  if (text.length >= START_BYTES / 4) return false;
  const [root] = tagsIn(text, text.length, true);
  if (!root) return true;
  const isEmpty = text[text.indexOf('>', root.start) - 1] === '/';
  return !isEmpty && !text.toLowerCase().includes(`</${root.name}`);
}

/** Returns `true` if a program that obeyed `declaration` would get the wrong text. */
function isFalse(declaration: FoundDeclaration, text: ScannedText): boolean {
  const { kind, label, encoding, newLabel } = declaration;
  // A setting in a program or a document need not describe the file that it is in.
  if (newLabel || kind === 'encoding setting') return false;
  if (text.scanner.hasBom && isReadByBrowsers(kind)) return false;
  return !readsCorrectly(encoding ?? label, text);
}

/**
 * Returns `true` if a declaration names another encoding than that of its file, and can also apply
 * to other files. For example, a PHP file may send the header for a whole web site.
 */
function mayMisreadOthers(
  declaration: FoundDeclaration,
  { format, scanner }: ScannedText,
): boolean {
  const declared = declaredFormat(declaration);
  if (!declared || declared.name === 'us-ascii' || isSameEncoding(declared, format)) return false;
  const { text } = scanner.start;
  const isPage = scanner.types.includes(HTML);
  switch (declaration.kind) {
    // A browser decodes the scripts of a page with the page's encoding.
    case 'meta element':
      return !isPage || (!scanner.hasBom && /<script\s[^>]{0,400}\bsrc\s*=/i.test(text));
    // A program prints the declaration, or the file is only the first part of a document.
    case 'XML declaration':
      return !!declaration.isIndirect || isUnfinishedXml(text);
    // In a web page, something that looks like a setting is usually just part of the text.
    case 'encoding setting':
      return !isPage;
    default:
      return ['Content-Type header', 'charset attribute', 'SET NAMES statement'].includes(
        declaration.kind,
      );
  }
}

export function falseLabelWarnings(text: ScannedText): string[] {
  return text.scanner.declarations
    .filter((declaration) => isFalse(declaration, text))
    .map((declaration) => falseLabelMessage(declaration, text.format));
}

/**
 * Lists the declarations that were rewritten, that are false, or that may be false for other files.
 * The last two kinds get a warning.
 */
export function reviewDeclarations(text: ScannedText): DeclarationReview {
  const warnings = falseLabelWarnings(text);
  const declarations: ReportedDeclaration[] = [];
  for (const declaration of text.scanner.declarations) {
    const { kind, label, newLabel } = declaration;
    if (newLabel || isFalse(declaration, text)) declarations.push({ kind, label, newLabel });
    else if (mayMisreadOthers(declaration, text)) {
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

/** Warns if programs will show other text, because `declaration` did not name the source. */
function changedTextWarning(declaration: FoundDeclaration, original: Original): string[] {
  const { kind, label, encoding = label } = declaration;
  const { format: source, head } = original;
  const declared = declaredFormat(declaration);
  // Only the labels that end in `i` or contain `logical` mean Hebrew in logical order.
  if (
    declaration.newLabel &&
    kind === 'meta element' &&
    declared?.name === 'iso-8859-8' &&
    !/8-?i$|logical/i.test(label)
  )
    return [`${label} meant Hebrew in visual order, which a browser will now show reversed`];
  // A false claim of Unicode or ASCII gave errors, and not other text.
  const gaveText = declared
    ? !declared.unicodeForm && declared.name !== 'us-ascii'
    : unsupportedFamilyOf(encoding) === 'cjk';
  const hadBom = source.unicodeForm && encodingOfBom(head);
  if (!gaveText || hadBom || readsCorrectly(encoding, original)) return [];
  const meaning = formatOfLabel(label) === source ? `, which browsers take for ${encoding}` : '';
  return [`its ${kind} said ${label}${meaning}, but it was read as ${source.name}`];
}

/** Like `reviewDeclarations`, for a converted file. It throws if the file must be skipped. */
export function reviewConverted(original: Original, output: ScannedText): DeclarationReview {
  const problems = checkOutput(original, output);
  const { declarations, warnings } = reviewDeclarations(output);
  const changes = output.scanner.declarations
    .filter((declaration) => declaration.type && !isFalse(declaration, output))
    .flatMap((declaration) => changedTextWarning(declaration, original));
  return { declarations, warnings: [...new Set([...changes, ...problems, ...warnings])] };
}

// Decides which of a file's declarations the command's report lists or warns about. The `kind`
// named `encoding setting` is for mentions in source code, such as `$charset = 'koi8-r'`.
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
 * A declaration that the report lists. If its label was rewritten, `newLabel` is the new label.
 * Otherwise it is listed because `label` is wrong for this file, or may be wrong for other files.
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

/**
 * Returns `true` if `text` has no root element, or never closes its root element. A text of 16,384
 * characters or more always gives `false`, because the file may continue beyond `text`.
 */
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
  // A rewritten label is right, and an `encoding setting` may be about some other file or data.
  if (newLabel || kind === 'encoding setting') return false;
  if (text.scanner.hasBom && isReadByBrowsers(kind)) return false;
  return !readsCorrectly(encoding ?? label, text);
}

/**
 * Returns `true` if `declaration` may cause other files to be misread. For example, a PHP file may
 * send the Content-Type header for a whole web site. A declaration that names its own file's real
 * encoding is considered harmless.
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
    // Outside an HTML file, a `<meta>` may be part of a template for web pages. In an HTML file
    // without a BOM, a `<meta>` sets the encoding of the scripts that the page loads.
    case 'meta element':
      return !isPage || (!scanner.hasBom && /<script\s[^>]{0,400}\bsrc\s*=/i.test(text));
    // An XML declaration can apply to other text in two cases. The file may be source code that
    // prints the declaration (`isIndirect`). Or the file may be only the start of a document.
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
 * Lists the declarations whose labels were rewritten. Also lists, with a warning, each declaration
 * that is wrong for this file or may be wrong for other files.
 */
export function reviewDeclarations(text: ScannedText): DeclarationReview {
  const warnings = falseLabelWarnings(text);
  const declarations: ReportedDeclaration[] = [];
  for (const declaration of text.scanner.declarations) {
    const { kind, label, newLabel } = declaration;
    if (newLabel || isFalse(declaration, text)) declarations.push({ kind, label, newLabel });
    else if (mayMisreadOthers(declaration, text)) {
      // Source code that deals with encodings can have dozens of settings. Report only the first.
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
 * Returns a warning if programs will show different text after the conversion. There are two cases:
 * - `declaration` named one encoding, but the command read the original file in a different one.
 * - The old label told browsers that the Hebrew text is in visual order (stored left to right).
 */
function changedTextWarning(declaration: FoundDeclaration, original: Original): string[] {
  const { kind, label, encoding = label } = declaration;
  const { format: source, head } = original;
  const declared = declaredFormat(declaration);
  // Labels of iso-8859-8 mean visual order, unless they end in `i` or contain `logical`.
  if (
    declaration.newLabel &&
    kind === 'meta element' &&
    declared?.name === 'iso-8859-8' &&
    !/8-?i$|logical/i.test(label)
  )
    return [`${label} meant Hebrew in visual order, which a browser will now show reversed`];
  // `gaveText` is `true` if programs could decode the file with the old label, even as mojibake. A
  // wrong Unicode or ASCII label caused decoding errors, so there is no old text to warn about.
  const gaveText = declared
    ? !declared.unicodeForm && declared.name !== 'us-ascii'
    : unsupportedFamilyOf(encoding) === 'cjk';
  const hadBom = source.unicodeForm && encodingOfBom(head);
  if (!gaveText || hadBom || readsCorrectly(encoding, original)) return [];
  const meaning = formatOfLabel(label) === source ? `, which browsers take for ${encoding}` : '';
  return [`its ${kind} said ${label}${meaning}, but it was read as ${source.name}`];
}

/**
 * Like `reviewDeclarations`, but also warns about the effects of the conversion. Throws if programs
 * would misread the output so badly that the file must be skipped.
 */
export function reviewConverted(original: Original, output: ScannedText): DeclarationReview {
  const problems = checkOutput(original, output);
  const { declarations, warnings } = reviewDeclarations(output);
  const changes = output.scanner.declarations
    .filter((declaration) => declaration.type && !isFalse(declaration, output))
    .flatMap((declaration) => changedTextWarning(declaration, original));
  return { declarations, warnings: [...new Set([...changes, ...problems, ...warnings])] };
}

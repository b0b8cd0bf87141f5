// A file can declare its own encoding, as in `<meta charset="koi8-r">`. The name in such a
// declaration is called a label. This module translates between labels and bytepage's names for
// encodings. The right label depends on the file format, because XML parsers, browsers and other
// programs know different names for the same encoding.

import type { Declaration, DeclarationKind } from '../../declarations/patterns';
import { builtin } from '../../registry/builtin';
import { unsupportedFamilyOf } from '../../registry/label-errors';
import { resolveWebLabel } from '../../registry/web-labels';
import type { Format } from '../../transcoding/format';
import { formatOf } from '../../transcoding/format-lookup';
import type { TargetPlan } from '../../transcoding/plan';
import { UTF8, UTF16LE } from '../../transcoding/unicode-formats';

/**
 * A rule that turns bytepage's name for an encoding into the name that a file format uses for it.
 * The two elements are the arguments for `String.replace`. For example,
 * `[/^windows-(874)$/, 'cp$1']` turns `windows-874` into `cp874`. The replacement `$&` keeps the
 * name as it is.
 */
type LabelRule = readonly [names: RegExp, label: string];

/**
 * The rules for naming an encoding in an XML declaration. XML parsers know the names that IANA has
 * registered, such as `IBM437` for cp437.
 */
const XML_LABELS: readonly LabelRule[] = [
  [/^(utf-.+|us-ascii|iso-8859-([1-9]|1[03-6])|koi8-[ru]|tis-620)$/, '$&'],
  [/^(windows-(874|125\d)|macintosh)$/, '$&'],
  [/^cp(437|775|85[0257]|86[0-35-69])$/, 'IBM$1'],
];

/**
 * The rules for naming an encoding in HTML and CSS. Browsers know the names in the WHATWG Encoding
 * Standard. `utf-16le` and `utf-16be` are not listed, because browsers need a byte-order mark to
 * read UTF-16. Output that has a byte-order mark is looked up as `utf-16`.
 */
const BROWSER_LABELS: readonly LabelRule[] = [
  [/^(utf-8|utf-16|us-ascii|iso-8859-([1-79]|1[013-6])|koi8-[ru]|tis-620)$/, '$&'],
  [/^(windows-(874|125\d)|macintosh)$/, '$&'],
  // Use the name `iso-8859-8-i`. With plain `iso-8859-8`, a browser shows Hebrew from left to
  // right, which reverses the text.
  [/^iso-8859-8$/, '$&-i'],
  [/^cp866$/, 'ibm866'],
  [/^koi8-u-web$/, 'koi8-u'],
  [/^mac-cyrillic$/, 'x-$&'],
];

/**
 * The rules for naming an encoding in a source code comment such as `# coding: cp1252`. They give
 * only names that both Python and Ruby know, and decode in the same way.
 */
const SCRIPT_LABELS: readonly LabelRule[] = [
  [/^(utf-8|us-ascii|iso-8859-\d+|koi8-[ru]|tis-620|cp(437|737|775|85[0257]|86[0-35-69]))$/, '$&'],
  [/^windows-(874|125[0-7])$/, 'cp$1'],
];

/**
 * The rules for naming an encoding in the header of a gettext translation file (.po). They give
 * only names that the gettext manual lists as portable.
 */
const GETTEXT_LABELS: readonly LabelRule[] = [
  [/^(utf-8|us-ascii|iso-8859-([1-9]|1[345])|koi8-[rut]|cp8(50|66)|tis-620)$/, '$&'],
  // `msgfmt` crashes on CP1255, so that label is left out.
  [/^windows-(874|125[0-467])$/, 'CP$1'],
];

const LABELS_BY_KIND: { readonly [kind in DeclarationKind]?: readonly LabelRule[] } = {
  'XML declaration': XML_LABELS,
  'meta element': BROWSER_LABELS,
  '@charset rule': BROWSER_LABELS,
  'coding comment': SCRIPT_LABELS,
  'gettext header': GETTEXT_LABELS,
};

/**
 * Returns `true` if web browsers read this kind of encoding declaration: HTML's `<meta>` element
 * and `charset` attribute, and the `@charset` rule of CSS.
 */
export function isReadByBrowsers(kind: DeclarationKind): boolean {
  return LABELS_BY_KIND[kind] === BROWSER_LABELS || kind === 'charset attribute';
}

/**
 * Returns the name to write for the encoding `target` in an encoding declaration of the given kind.
 * For example, cp437 is `IBM437` in an XML declaration. Returns `undefined` if the programs that
 * read this kind of declaration have no name for the encoding.
 */
export function labelFor(
  kind: DeclarationKind,
  { target, writesBom }: TargetPlan,
): string | undefined {
  const name = writesBom ? target.name.replace(/(?<=^utf-16)[lb]e$/, '') : target.name;
  const rule = LABELS_BY_KIND[kind]?.find(([names]) => names.test(name));
  const label = rule && name.replace(...rule);
  return kind === 'XML declaration' || kind === 'gettext header' ? label?.toUpperCase() : label;
}

/**
 * Returns the encoding that a declaration such as `<meta charset="koi8-r">` names. Returns
 * `undefined` if bytepage does not know that name.
 */
export function declaredFormat({ kind, label }: Declaration): Format | undefined {
  // Emacs adds the kind of line ending to the label, as in `latin-1-dos`.
  const name = kind === 'coding comment' ? label.replace(/-(unix|dos|mac)$/i, '') : label;
  if (/^(utf-?8|65001$)/i.test(name)) return UTF8;
  if (/^(utf-?16|ucs-?2|unicode$)/i.test(name)) return UTF16LE;
  if (builtin.findOther(name)) return formatOf(name);
  const entry = builtin.find((isReadByBrowsers(kind) && resolveWebLabel(name)) || name);
  return entry && formatOf(entry.name);
}

/**
 * Returns `true` if `declaration.label` is probably the name of an encoding. Text that only
 * looks like an encoding declaration can have something else in that place. Examples are
 * gettext's placeholder `CHARSET`, the name of a variable, and a word in an ordinary
 * comment.
 */
export function namesAnEncoding(declaration: Declaration): boolean {
  const { kind, label } = declaration;
  // GEDCOM files and LaTeX's inputenc package have their own names for encodings, such as `ANSI`
  // and `applemac`. The test below would not recognize those, so accept any name.
  if (kind === 'GEDCOM header' || kind === 'inputenc option') return true;
  // The pattern for a setting is very general, so accept only a name that bytepage knows.
  if (kind === 'encoding setting') return !!declaredFormat(declaration);
  // An ordinary comment such as `# video encoding: h264` must not be taken for a declaration.
  const namePattern = kind === 'coding comment' ? /^(iso|latin|cp|windows|koi|utf|ascii)/i : /\d/;
  return (
    namePattern.test(label) || !!declaredFormat(declaration) || unsupportedFamilyOf(label) === 'cjk'
  );
}

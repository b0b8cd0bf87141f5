// Translates between our names of encodings and the labels in declarations. Each file format has its
// own readers, and they know different labels for the same encoding.
import { STRICT_POLICY } from '../../contract/arguments';
import { builtin } from '../../registry/builtin';
import type { Declaration, DeclarationKind } from '../../registry/declarations';
import { unsupportedFamilyOf } from '../../registry/label-errors';
import { resolveWebLabel } from '../../registry/web-labels';
import { type AnyFormat, UTF8, UTF16LE } from '../../transcoding/formats';
import { type TargetPlan, toFormat } from '../../transcoding/plan';

/** If the name of an encoding matches `names`, replacing the match with `label` gives its label. */
type LabelRule = readonly [names: RegExp, label: string];

/** XML parsers know the names that IANA has registered. */
const XML_LABELS: readonly LabelRule[] = [
  [/^(utf-.+|us-ascii|iso-8859-([1-9]|1[03-6])|koi8-[ru]|tis-620)$/, '$&'],
  [/^(windows-(874|125\d)|macintosh)$/, '$&'],
  [/^cp(437|775|85[0257]|86[0-35-69])$/, 'IBM$1'],
];

/** Browsers know the labels of the WHATWG Encoding Standard. They need a BOM to read UTF-16. */
const WEB_LABELS: readonly LabelRule[] = [
  [/^(utf-8|utf-16|us-ascii|iso-8859-([1-79]|1[013-6])|koi8-[ru]|tis-620)$/, '$&'],
  [/^(windows-(874|125\d)|macintosh)$/, '$&'],
  // Without the `-i`, a browser shows Hebrew from left to right.
  [/^iso-8859-8$/, '$&-i'],
  [/^cp866$/, 'ibm866'],
  [/^koi8-u-web$/, 'koi8-u'],
  [/^mac-cyrillic$/, 'x-$&'],
];

/** Python and Ruby both know these labels, and read the same text with them. */
const SCRIPT_LABELS: readonly LabelRule[] = [
  [/^(utf-8|us-ascii|iso-8859-\d+|koi8-[ru]|tis-620|cp(437|737|775|85[0257]|86[0-35-69]))$/, '$&'],
  [/^windows-(874|125[0-7])$/, 'cp$1'],
];

/** The gettext manual lists these labels as portable. */
const GETTEXT_LABELS: readonly LabelRule[] = [
  [/^(utf-8|us-ascii|iso-8859-([1-9]|1[345])|koi8-[rut]|cp8(50|66)|tis-620)$/, '$&'],
  // `msgfmt` crashes on CP1255, so that label is left out.
  [/^windows-(874|125[0-467])$/, 'CP$1'],
];

const LABELS_BY_KIND: { readonly [kind in DeclarationKind]?: readonly LabelRule[] } = {
  'XML declaration': XML_LABELS,
  'meta element': WEB_LABELS,
  '@charset rule': WEB_LABELS,
  'coding comment': SCRIPT_LABELS,
  'gettext header': GETTEXT_LABELS,
};

/** Returns `true` for the kinds of declaration that browsers read. */
export function isReadByBrowsers(kind: DeclarationKind): boolean {
  return LABELS_BY_KIND[kind] === WEB_LABELS || kind === 'charset attribute';
}

/**
 * Returns the label to write for the target encoding in this kind of declaration. Returns
 * `undefined` if the programs that read such a declaration have no label for the encoding.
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

/** Returns the encoding that a declaration names, or `undefined` if we do not know its label. */
export function declaredFormat({ kind, label }: Declaration): AnyFormat | undefined {
  // Emacs adds the kind of line ending to the label, as in `latin-1-dos`.
  const name = kind === 'coding comment' ? label.replace(/-(unix|dos|mac)$/i, '') : label;
  if (/^(utf-?8|65001$)/i.test(name)) return UTF8;
  if (/^(utf-?16|ucs-?2|unicode$)/i.test(name)) return UTF16LE;
  const entry = builtin.find((isReadByBrowsers(kind) && resolveWebLabel(name)) || name);
  return entry && toFormat(entry.name, STRICT_POLICY);
}

/**
 * Returns `false` if the label is probably not the name of an encoding. It may be a placeholder such
 * as gettext's `CHARSET`, the name of a variable, or a word of an ordinary comment.
 */
export function namesAnEncoding(declaration: Declaration): boolean {
  const { kind, label } = declaration;
  // These two formats have labels of their own, such as `ANSI` and `applemac`.
  if (kind === 'GEDCOM header' || kind === 'inputenc option') return true;
  return /\d/.test(label) || !!declaredFormat(declaration) || unsupportedFamilyOf(label) === 'cjk';
}

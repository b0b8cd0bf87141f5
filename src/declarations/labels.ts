// Translates between the labels in declarations and bytepage's encodings.
import { builtin } from '../registry/builtin';
import { unsupportedFamilyOf } from '../registry/label-errors';
import type { Format } from '../transcoding/format';
import { formatOf } from '../transcoding/format-lookup';
import type { TargetPlan } from '../transcoding/plan';
import { UTF8, UTF16LE } from '../transcoding/unicode-formats';
import type { DeclarationKind, OwnDeclaration } from './declaration';
import type { FileType } from './file-type';

/**
 * Returns the label to write in a declaration of this `kind`, for a file that is converted to
 * `target`. Returns `undefined` if the file type has no label for that encoding.
 */
export function labelFor(
  { labels }: FileType,
  kind: DeclarationKind,
  { target, writesBom }: TargetPlan,
): string | undefined {
  const name = writesBom ? target.name.replace(/(?<=^utf-16)[lb]e$/, '') : target.name;
  const rule = labels?.find(([names]) => names.test(name));
  const label = rule && name.replace(...rule);
  return kind === 'XML declaration' || kind === 'gettext header' ? label?.toUpperCase() : label;
}

/** Returns the format that a label means, if bytepage knows it. All UTF-16 labels give UTF-16LE. */
export function formatOfLabel(label: string): Format | undefined {
  // In Ruby, this label means raw bytes, and not text in some encoding.
  if (/^ascii-8bit$/i.test(label)) return undefined;
  // Emacs may add `iso-` and the kind of line ending: its `iso-latin-1-unix` means `latin-1`.
  const name = label.replace(/^iso-(?=latin)|-(unix|dos|mac)$/gi, '');
  if (/^(utf[-_]?8|65001$)/i.test(name)) return UTF8;
  if (/^(utf[-_]?16|ucs-?2|unicode$)/i.test(name)) return UTF16LE;
  const known = [label, name].find((each) => builtin.findOther(each) ?? builtin.find(each));
  return known === undefined ? undefined : formatOf(known);
}

export function declaredFormat({ encoding, label }: OwnDeclaration): Format | undefined {
  return formatOfLabel(encoding ?? label);
}

/**
 * Returns `true` if the label is probably the name of an encoding. A "label" can also turn out to
 * be a variable, an ordinary word, the placeholder `CHARSET`, or a mode such as Ruby's `binary`.
 */
export function namesAnEncoding(declaration: OwnDeclaration): boolean {
  const { kind, label } = declaration;
  // GEDCOM (genealogy files) and LaTeX have their own encoding names, such as `ANSI` or `applemac`.
  if (kind === 'GEDCOM header' || kind === 'inputenc option') return true;
  if (declaration.encoding || declaredFormat(declaration)) return true;
  // From here on, bytepage does not know the label. The kind `encoding setting` covers any text
  // like `charset = x1`, so it is too unreliable for an unknown label.
  if (kind === 'encoding setting') return false;
  // An unknown label usually names an encoding if it has a digit. But that test would accept the
  // remark `# video encoding: h264`. So a coding comment needs a prefix such as `iso` or `cp`.
  const namePattern = kind === 'coding comment' ? /^(iso|latin|cp|windows|koi|utf)/i : /\d/;
  return namePattern.test(label) || unsupportedFamilyOf(label) === 'cjk';
}

/**
 * Returns `true` if iconv or the code page's vendor may decode `byte` differently from bytepage.
 * For example, Python uses the vendor's table for windows-1252, and so rejects the byte 0x81.
 */
export function isDisputed({ name, page }: Format, byte: number): boolean {
  const character = String.fromCodePoint(page?.table[byte] ?? 0);
  return (
    /^(windows-|tis-620|macintosh)/.test(name) && /[\x80-\x9f\u05ba\u2206\uf8ff]/.test(character)
  );
}

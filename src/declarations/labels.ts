// Translates between the labels in declarations and bytepage's encodings.
import { builtin } from '../registry/builtin';
import { unsupportedFamilyOf } from '../registry/label-errors';
import type { Format } from '../transcoding/format';
import { formatOf } from '../transcoding/format-lookup';
import type { TargetPlan } from '../transcoding/plan';
import { UTF8, UTF16LE } from '../transcoding/unicode-formats';
import type { DeclarationKind, OwnDeclaration } from './declaration';
import type { FileType } from './file-type';

/** Returns the label of the target for a declaration, if the programs that read `type` have one. */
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

/** Returns the format that a label means, if bytepage knows it. Any UTF-16 gives UTF-16LE. */
export function formatOfLabel(label: string): Format | undefined {
  // Ruby reads no characters with this label, but only bytes.
  if (/^ascii-8bit$/i.test(label)) return undefined;
  // Emacs has names such as `iso-latin-1`, and may add the kind of line ending.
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
 * Returns `true` if the label is probably the name of an encoding. It can also be a placeholder, a
 * variable, a word of a remark, or an instruction such as Ruby's `binary`.
 */
export function namesAnEncoding(declaration: OwnDeclaration): boolean {
  const { kind, label } = declaration;
  // These formats have their own names for encodings, such as `ANSI` and `applemac`.
  if (kind === 'GEDCOM header' || kind === 'inputenc option') return true;
  if (declaration.encoding || declaredFormat(declaration)) return true;
  // The pattern for a setting is so general that only a known name counts.
  if (kind === 'encoding setting') return false;
  // A digit is not enough in a remark such as `# video encoding: h264`.
  const namePattern = kind === 'coding comment' ? /^(iso|latin|cp|windows|koi|utf)/i : /\d/;
  return namePattern.test(label) || unsupportedFamilyOf(label) === 'cjk';
}

/** Returns `true` if a program that `hasVendorTables` may reject or misread `byte`. */
export function isDisputed({ name, page }: Format, byte: number): boolean {
  const character = String.fromCodePoint(page?.table[byte] ?? 0);
  return (
    /^(windows-|tis-620|macintosh)/.test(name) && /[\x80-\x9f\u05ba\u2206\uf8ff]/.test(character)
  );
}

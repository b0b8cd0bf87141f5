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

/** Returns the format that a label means, if bytepage knows it. Any UTF-16 gives UTF-16LE. */
export function formatOfLabel(label: string): Format | undefined {
  // In Ruby, this label means raw bytes, and not text in some encoding.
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
 * Returns `true` if the label is probably the name of an encoding. It may instead be a variable, a
 * blank to fill in, an ordinary word, or an instruction such as Ruby's `binary`.
 */
export function namesAnEncoding(declaration: OwnDeclaration): boolean {
  const { kind, label } = declaration;
  // GEDCOM and LaTeX have their own names for encodings, such as `ANSI` and `applemac`.
  if (kind === 'GEDCOM header' || kind === 'inputenc option') return true;
  if (declaration.encoding || declaredFormat(declaration)) return true;
  // Any text like `charset = x1` is found as an `encoding setting`, so only a known name counts.
  if (kind === 'encoding setting') return false;
  // An unknown label with a digit is usually an encoding. In a comment, it needs a typical prefix
  // instead, because the comment may be a remark such as `# video encoding: h264`.
  const namePattern = kind === 'coding comment' ? /^(iso|latin|cp|windows|koi|utf)/i : /\d/;
  return namePattern.test(label) || unsupportedFamilyOf(label) === 'cjk';
}

/**
 * Returns `true` if bytepage's table and the vendor's or iconv's table may disagree about `byte`. A
 * program that uses those tables may reject or misread it, as Python does 0x81 in windows-1252.
 */
export function isDisputed({ name, page }: Format, byte: number): boolean {
  const character = String.fromCodePoint(page?.table[byte] ?? 0);
  return (
    /^(windows-|tis-620|macintosh)/.test(name) && /[\x80-\x9f\u05ba\u2206\uf8ff]/.test(character)
  );
}

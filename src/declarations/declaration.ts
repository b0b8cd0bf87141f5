// A declaration is a place where a text names an encoding, such as `<meta charset="koi8-r">`.
// Declarations are ASCII, so the code in this folder works on text in which only the ASCII
// characters are decoded correctly, and which has no BOM.

/** The command shows these exact strings in its messages and in its `--json` output. */
export type DeclarationKind =
  | 'XML declaration'
  | 'meta element'
  | 'gettext header'
  | '@charset rule'
  | 'coding comment'
  | 'GEDCOM header'
  | 'OFX header'
  | 'inputenc option'
  | '\\ansicpg control word'
  | '#pragma code_page'
  | 'SET NAMES statement'
  | 'Content-Type header'
  | 'charset attribute'
  | 'encoding setting';

export interface Declaration {
  readonly kind: DeclarationKind;
  /** The name of the encoding, as the text spells it. */
  readonly label: string;
  /** The range of the label in the text. */
  readonly start: number;
  readonly end: number;
}

/** A declaration that the rule of a file type has found. It is about the file that contains it. */
export interface OwnDeclaration extends Declaration {
  /** What a browser means by the label, such as windows-1252 for `latin1`. */
  readonly encoding?: string | undefined;
  /** Why the program ignores the declaration, as in "its meta element `is malformed`". */
  readonly flaw?: string | undefined;
}

export const MALFORMED = 'is malformed';

/**
 * Returns the declaration for a match that ends with its first group, which is the label. `offset`
 * is the index in the text of the string that was searched.
 */
export function declarationAt(
  kind: DeclarationKind,
  match: RegExpMatchArray,
  offset = 0,
): Declaration {
  const end = offset + (match.index as number) + match[0].length;
  return { kind, label: match[1], start: end - match[1].length, end };
}

/** Runs a pattern that has the flag `g` or `y` from the index `start` on. */
export function matchFrom(pattern: RegExp, text: string, start: number): RegExpExecArray | null {
  pattern.lastIndex = start;
  return pattern.exec(text);
}

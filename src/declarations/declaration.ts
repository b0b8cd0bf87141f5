// Declarations, such as `<meta charset="koi8-r">`, are ASCII. So the code in this folder can search
// a text before its encoding is known. The caller must remove any BOM, and must decode the ASCII
// characters correctly. It does not matter if non-ASCII characters are decoded wrongly.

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
  /** The index in the text at which the label starts. */
  readonly start: number;
  readonly end: number;
}

/** A declaration in which a file states its own encoding, rather than another file's encoding. */
export interface OwnDeclaration extends Declaration {
  /** The encoding that a browser takes the label to mean, such as windows-1252 for `latin1`. */
  readonly encoding?: string | undefined;
  /**
   * Why the file's reader, such as a browser or Python, may ignore the declaration. A message puts
   * this value after the `kind`, as in "its meta element" + " is malformed".
   */
  readonly flaw?: string | undefined;
}

export const MALFORMED = 'is malformed';

/**
 * Turns a match into a declaration. The first capture group must be the label, and must end the
 * match. If only a part of the text was searched, `offset` is the index at which that part starts.
 */
export function declarationAt(
  kind: DeclarationKind,
  match: RegExpMatchArray,
  offset = 0,
): Declaration {
  const end = offset + (match.index as number) + match[0].length;
  return { kind, label: match[1], start: end - match[1].length, end };
}

/** Searches `text`, starting at the index `start`. The pattern must have the flag `g` or `y`. */
export function matchFrom(pattern: RegExp, text: string, start: number): RegExpExecArray | null {
  pattern.lastIndex = start;
  return pattern.exec(text);
}

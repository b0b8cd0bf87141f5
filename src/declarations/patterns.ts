// Finds encoding declarations. These are the places where a text names its own encoding, such as
// `<meta charset>` in HTML. The encoding detector uses them as evidence. The `bytepage` command
// updates them when it converts a file, or reports them. The detector and the command both use the
// `PATTERNS` table in this file.

/**
 * The ways in which a text can declare its encoding. The command shows these exact strings in its
 * messages and in its `--json` output.
 */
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
  /** The index in the text at which `label` starts. */
  readonly index: number;
  /**
   * Whether the declaration gives the encoding of the whole text that contains it. Only then may
   * the encoding detector use it as evidence. It is `false` for an SQL `SET NAMES` statement, for
   * example, which may be about other data.
   */
  readonly isEvidence: boolean;
}

interface DeclarationPattern {
  readonly kind: DeclarationKind;
  /**
   * Matches the declaration. The first capture group must be the encoding name. The match must end
   * where that group ends, because the name's position is computed from the end of the match.
   */
  readonly pattern: RegExp;
  /**
   * Set if this kind of declaration may give the encoding of another file, or of only a part of
   * this file. For example, `<script src="a.js" charset="koi8-r">` gives the encoding of a.js.
   */
  readonly isIndirect?: true;
}

/**
 * The regular expressions that find encoding declarations.
 * - If two patterns match an encoding name at the same position, the earlier pattern is used.
 * - The parts that skip over arbitrary text have a length limit, such as `{0,200}`, so that no
 *   input can make the search slow.
 * - `\\?` before a quote allows a backslash there. A declaration inside a string in source code may
 *   have escaped quotes, as in `charset=\"koi8-r\"`.
 */
const PATTERNS: readonly DeclarationPattern[] = [
  {
    kind: 'XML declaration',
    pattern: /^[ \t]*<\?xml[^>]{0,200}\sencoding\s*=\s*["']([^"'\n]+)/gim,
  },
  {
    // This matches an XML declaration that is not at the start of a line. It is usually in source
    // code that prints XML, as in `echo '<?xml ...'`.
    kind: 'XML declaration',
    pattern: /<\?xml[^>]{0,200}\sencoding\s*=\s*\\?["']([\w.:-]+)/gi,
    isIndirect: true,
  },
  {
    // This is the form `<meta content="text/html; charset=koi8-r">`. The pattern skips the
    // elements that hold a page's description or keywords, because their content is free text.
    kind: 'meta element',
    pattern:
      /<meta\s(?![^>]{0,400}name=.?(?:description|keywords))(?=[^>]{0,400}(?:content-type|text\/html))[^>]{0,400}?\bcharset\s*=\s*\\?["']?\s*([\w.:-]+)/gi,
  },
  {
    // This is the form `<meta charset="koi8-r">`. The pattern skips quoted attribute values, so
    // that `charset=` inside the value of another attribute does not match.
    kind: 'meta element',
    pattern:
      /<meta(?=[\s/])(?:[^>"']|"[^">]{0,400}"|'[^'>]{0,400}'){0,400}?(?<![\w-])charset\s*=\s*\\?["']?\s*([\w.:-]+)/gi,
  },
  {
    kind: 'gettext header',
    pattern:
      /(?:^"|^msgstr\s+"|\\n)Content-Type:(?:[^"\n]|"\r?\n"){0,80}?charset=([\w.:-]+)(?=[ ;]*(?:\\n|"))/gim,
  },
  { kind: '@charset rule', pattern: /^@charset\s+["']([\w.:-]+)/gi },
  {
    // This matches a comment such as `# coding: koi8-r` in the first two lines of a file. Python,
    // Ruby, Emacs and Vim read such comments. The line must either start with a comment marker
    // (`#`, `;`, `%`, `//`, `/*` or `--`), or have Emacs's marker `-*-` before `coding`.
    kind: 'coding comment',
    pattern:
      /coding(?<=^(?:.{0,400}(?:\r\n?|\n))?(?:[ \t\f]*(?:[#;%]|\/[/*]|--)|.{0,80}-\*-).{0,400}) *[:=][ \t]*(\w[\w.-]*\w)/gi,
  },
  { kind: 'GEDCOM header', pattern: /^1 CHAR +([\w-]+)/gm },
  { kind: 'OFX header', pattern: /^ENCODING:\S{0,20}\s+CHARSET:(?!NONE)([\w-]+)/gm },
  {
    kind: 'inputenc option',
    pattern: /^[^%\n]{0,80}?\\usepackage\s*\[([\w-]+)(?=[^\]\n]{0,40}\]\s*\{inputenc\})/gm,
  },
  { kind: '\\ansicpg control word', pattern: /\\ansicpg(\d+)/g, isIndirect: true },
  { kind: '#pragma code_page', pattern: /#\s*pragma\s+code_page\s*\(\s*(\d+)/g, isIndirect: true },
  { kind: 'SET NAMES statement', pattern: /\bSET\s+NAMES\s+\\?["']?([\w-]+)/gi, isIndirect: true },
  {
    kind: 'Content-Type header',
    pattern: /content-?type\b[^\n<>]{0,100}?(?:\n[ \t]+)?\bcharset\s*=\s*\\?["']?([\w.:-]*\w)/gi,
    isIndirect: true,
  },
  {
    kind: 'charset attribute',
    pattern: /<(?:script|link)\s[^>]{0,400}?\bcharset\s*=\s*\\?["']?([\w.:-]+)/gi,
    isIndirect: true,
  },
  {
    // Any other setting or variable, such as `$s_charset = 'koi8-r'` or `SET client_encoding TO
    // 'LATIN2'`. The encoding name must contain a digit, because most other matches are not names.
    // The pattern also matches `coding:` in the `Local Variables:` block that Emacs reads.
    kind: 'encoding setting',
    pattern:
      /(?:charset|encoding|codepage|Local Variables:[\s\S]{0,200}?coding)["'\]]{0,2}(?: *(?:=>?|[:,]) *| TO | )["']?((?:[a-z][a-z_-]{0,20}\d|\d{3})[\w-]*)/gi,
    isIndirect: true,
  },
];

/**
 * Every pattern in `PATTERNS` needs one of these words in order to match. Most texts contain none
 * of them, so this quick test usually avoids running those patterns.
 */
const KEYWORDS = /charset|coding|1 CHAR|inputenc|ansicpg|code_?page|SET\s+NAMES/i;

/**
 * Replaces each complete HTML or XML comment with the same number of spaces, so that the rest of
 * the text keeps its positions. A comment that contains `-*-` is kept, because Emacs reads the
 * file's encoding from a comment such as `<!-- -*- coding: koi8-r -*- -->`.
 */
function withoutComments(text: string): string {
  return text.replace(/<!--.*?(-->|$)/gs, (comment, end) =>
    end && !comment.includes('-*-') ? ' '.repeat(comment.length) : comment,
  );
}

/**
 * Returns the encoding declarations in `text`, such as `<meta charset="koi8-r">`, in the order in
 * which they occur. Only the ASCII characters of `text` matter. So the caller need not know the
 * real encoding: bytes in any ASCII-based encoding can simply be decoded as Latin-1. `text` must
 * not start with a byte-order mark.
 */
export function findDeclarations(text: string): Declaration[] {
  if (!KEYWORDS.test(text)) return [];
  const visible = withoutComments(text);
  const found = new Map<number, Declaration>();
  for (const { kind, pattern, isIndirect } of PATTERNS)
    for (const { 0: match, 1: label, index: start } of visible.matchAll(pattern)) {
      const index = (start as number) + match.length - label.length;
      if (!found.has(index)) found.set(index, { kind, label, index, isEvidence: !isIndirect });
    }
  return [...found.values()].sort((a, b) => a.index - b.index);
}

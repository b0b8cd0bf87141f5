// Finds declarations: the places where a text names its own encoding, such as `<meta charset>` in
// HTML. The detector uses them as evidence, and the command rewrites or reports them. Both use the
// one table in this file.

/** The kinds of declaration. The command shows these names in its messages and in its JSON. */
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
  | 'charset attribute';

export interface Declaration {
  readonly kind: DeclarationKind;
  /** The name of the encoding, as the text spells it. */
  readonly label: string;
  /** The index in the text at which `label` starts. */
  readonly index: number;
  /** Whether it describes the whole text that contains it, so that the detector may rely on it. */
  readonly isEvidence: boolean;
}

interface DeclarationPattern {
  readonly kind: DeclarationKind;
  /** The first group of the pattern is the label, and the match ends with that group. */
  readonly pattern: RegExp;
  /** It is set if the label may describe another file, or only one part of this file. */
  readonly isIndirect?: true;
}

/**
 * If two patterns match the same label, the earlier one counts. Repetitions have upper limits, so
 * that no input makes the search slow. `\\?` allows for an escaped quote in a program's string.
 */
const PATTERNS: readonly DeclarationPattern[] = [
  {
    kind: 'XML declaration',
    pattern: /^[ \t]*<\?xml[^>]{0,200}\sencoding\s*=\s*["']([^"'\n]+)/gim,
  },
  {
    // A program writes this declaration, as in `echo '<?xml ...'`.
    kind: 'XML declaration',
    pattern: /<\?xml[^>]{0,200}\sencoding\s*=\s*\\?["']([\w.:-]+)/gi,
    isIndirect: true,
  },
  {
    // This is the form `<meta content="text/html; charset=koi8-r">`.
    kind: 'meta element',
    pattern:
      /<meta\s(?=[^>]{0,400}(?:content-type|text\/html))[^>]{0,400}?\bcharset\s*=\s*\\?["']?\s*([\w.:-]+)/gi,
  },
  {
    // This is the form `<meta charset="koi8-r">`. The pattern steps over other attributes' values.
    kind: 'meta element',
    pattern:
      /<meta(?=[\s/])(?:[^>"']|"[^">]{0,400}"|'[^'>]{0,400}'){0,400}?(?<![\w-])charset\s*=\s*\\?["']?\s*([\w.:-]+)/gi,
  },
  {
    kind: 'gettext header',
    pattern:
      /(?:^"|^msgstr\s+"|\\n)Content-Type:[^"\n]{0,80}?charset=([\w.:-]+)(?=[ ;]*(?:\\n|"))/gim,
  },
  { kind: '@charset rule', pattern: /^@charset\s+["']([\w.:-]+)/gi },
  {
    // Python, Ruby, Emacs and Vim read such a comment in the first two lines. The text before
    // `coding` must start like a comment in some language, or have Emacs's `-*-`.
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
];

/** Every pattern above contains one of these words. Most texts have none, and need no search. */
const KEYWORDS = /charset|coding|1 CHAR|inputenc|ansicpg|code_page|SET\s+NAMES/i;

/**
 * Overwrites each complete HTML or XML comment with spaces, which keeps all indexes valid. A
 * comment with `-*-` is kept, because Emacs reads the encoding from it.
 */
function withoutComments(text: string): string {
  return text.replace(/<!--.*?(-->|$)/gs, (comment, end) =>
    end && !comment.includes('-*-') ? ' '.repeat(comment.length) : comment,
  );
}

/**
 * Returns the declarations in a text, in the order in which they occur. Only the ASCII characters
 * of `text` matter, so it may be any ASCII-based encoding that was decoded as Latin-1. It must not
 * start with a byte-order mark.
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

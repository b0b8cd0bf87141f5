// Finds mentions in a file of any type. The patterns also match text that no program obeys. So the
// command uses a mention only for warnings, and the detector uses it only as a hint.
import { type Declaration, type DeclarationKind, declarationAt } from './declaration';

export interface Mention extends Declaration {
  /**
   * Whether the mention may give the encoding of another file, or of only a part of this one. For
   * example, `<script src="a.js" charset="koi8-r">` gives the encoding of a.js.
   */
  readonly isIndirect: boolean;
}

interface MentionPattern {
  readonly kind: DeclarationKind;
  /** A word from `KEYWORDS`, in lower case. `pattern` is tried only if the text has this word. */
  readonly keyword?: string;
  /** The first capture group must be the label, and nothing may follow it in the match. */
  readonly pattern: RegExp;
  readonly isIndirect?: true;
}

/**
 * The patterns that find mentions. They follow these conventions:
 * - If two patterns match a label at the same position, the earlier pattern is used.
 * - A part that skips arbitrary text has a limit, such as `{0,200}`, so the time stays linear.
 * - `\\?` allows the escaped quotes of a string in source code, as in `charset=\"koi8-r\"`.
 */
const PATTERNS: readonly MentionPattern[] = [
  {
    kind: 'XML declaration',
    keyword: 'coding',
    pattern: /^[ \t]*<\?xml[^>]{0,200}\sencoding\s*=\s*["']([^"'\n]+)/gim,
  },
  {
    // An XML declaration in mid-line is usually a string in a program, as in `echo '<?xml ...'`.
    kind: 'XML declaration',
    keyword: 'coding',
    pattern: /<\?xml[^>]{0,200}\sencoding\s*=\s*\\?["']([\w.:-]+)/gi,
    isIndirect: true,
  },
  {
    // The form `<meta content="text/html; charset=koi8-r">`. An element with `name="description"`
    // or `name="keywords"` is skipped, because its content is free text.
    kind: 'meta element',
    keyword: 'charset',
    pattern:
      /<meta\s(?![^>]{0,400}name=.?(?:description|keywords))(?=[^>]{0,400}(?:content-type|text\/html))[^>]{0,400}?\bcharset\s*=\s*(?:\\?["']\s*)?([\w.:-]+)/gi,
  },
  {
    // The form `<meta charset="koi8-r">`. The quoted values of other attributes are skipped.
    kind: 'meta element',
    keyword: 'charset',
    pattern:
      /<meta(?=[\s/])(?:[^>"']|"[^">]{0,400}"|'[^'>]{0,400}'){0,400}?(?<![\w-])charset\s*=\s*(?:\\?["']\s*)?([\w.:-]+)/gi,
  },
  {
    kind: 'gettext header',
    keyword: 'charset',
    pattern:
      /(?:^"|^msgstr\s+"|\\n)Content-Type:(?:[^"\n]|"\r?\n"){0,80}?charset=([\w.:-]+)(?=[ ;]*(?:\\n|"))/gim,
  },
  { kind: '@charset rule', keyword: 'charset', pattern: /^@charset\s+["']([\w.:-]+)/gi },
  {
    // A comment such as `# coding: koi8-r` in the first two lines. The line must start with a
    // comment marker (`#`, `;`, `%`, `//`, `/*` or `--`), or have Emacs's `-*-` before `coding`.
    kind: 'coding comment',
    keyword: 'coding',
    pattern:
      /coding(?<=^(?:.{0,400}(?:\r\n?|\n))?(?:[ \t\f]*(?:[#;%]|\/[/*]|--)|.{0,80}-\*-).{0,400}) *[:=][ \t]*(\w[\w.-]*\w)/gi,
  },
  { kind: 'GEDCOM header', keyword: '1 char', pattern: /^1 CHAR +([\w-]+)/gm },
  {
    kind: 'OFX header',
    keyword: 'charset',
    pattern: /^ENCODING:\S{0,20}\s+CHARSET:(?!NONE)([\w-]+)/gm,
  },
  {
    kind: 'inputenc option',
    keyword: 'inputenc',
    pattern: /^[^%\n]{0,80}?\\usepackage\s*\[([\w-]+)(?=[^\]\n]{0,40}\]\s*\{inputenc\})/gm,
  },
  {
    kind: '\\ansicpg control word',
    keyword: 'ansicpg',
    pattern: /\\ansicpg(\d+)/g,
    isIndirect: true,
  },
  {
    kind: '#pragma code_page',
    keyword: 'code_page',
    pattern: /#\s*pragma\s+code_page\s*\(\s*(\d+)/g,
    isIndirect: true,
  },
  {
    kind: 'SET NAMES statement',
    keyword: 'set',
    pattern: /\bSET\s+NAMES\s+\\?["']?([\w-]+)/gi,
    isIndirect: true,
  },
  {
    kind: 'Content-Type header',
    keyword: 'charset',
    pattern: /content-?type\b[^\n<>]{0,100}?(?:\n[ \t]+)?\bcharset\s*=\s*\\?["']?([\w.:-]*\w)/gi,
    isIndirect: true,
  },
  {
    kind: 'charset attribute',
    keyword: 'charset',
    pattern: /<(?:script|link)\s[^>]{0,400}?\bcharset\s*=\s*\\?["']?([\w.:-]+)/gi,
    isIndirect: true,
  },
  {
    // Any other setting, such as `$s_charset = 'koi8-r'` or `SET client_encoding TO 'LATIN2'`. The
    // value must contain a digit, because a value with no digit is rarely an encoding's name. The
    // pattern also matches `coding:` in the `Local Variables:` block that Emacs reads.
    kind: 'encoding setting',
    pattern:
      /(?:charset|encoding(?<!transfer-encoding)|codepage|Local Variables:[\s\S]{0,200}?coding)["'\]]{0,2}(?: *(?:=>?|[:,]) *| TO | )["']?((?:[a-z][a-z_-]{0,20}\d|\d{3})[\w-]*)/gi,
    isIndirect: true,
  },
];

/**
 * Every mention contains one of these keywords. `findMentions` searches for the keywords first, and
 * skips each pattern whose keyword is absent.
 *
 * The lookaheads stop one keyword from consuming the start of another keyword. For example, in the
 * text `1 charset`, a plain `1 CHAR` would match first, and the search would miss `charset`.
 */
const KEYWORDS = /charset|coding|1 CHAR(?= )|inputenc(?=\})|ansicpg|code_?page|SET(?=\s+NAMES)/gi;

/**
 * Replaces each complete HTML or XML comment with spaces, which keeps all positions. A comment such
 * as `<!-- -*- coding: koi8-r -*- -->` stays, because Emacs reads it.
 */
function withoutComments(text: string): string {
  return text.replace(/<!--.*?(-->|$)/gs, (comment, end) =>
    end && !comment.includes('-*-') ? ' '.repeat(comment.length) : comment,
  );
}

/** Returns the mentions in `text`, in the order in which they occur. */
export function findMentions(text: string): Mention[] {
  const keywords = new Set(text.match(KEYWORDS)?.map((word) => word.toLowerCase()));
  if (!keywords.size) return [];
  const visible = withoutComments(text);
  const found = new Map<number, Mention>();
  for (const { kind, keyword, pattern, isIndirect = false } of PATTERNS)
    for (const match of !keyword || keywords.has(keyword) ? visible.matchAll(pattern) : []) {
      const mention = { ...declarationAt(kind, match), isIndirect };
      if (!found.has(mention.start)) found.set(mention.start, mention);
    }
  return [...found.values()].sort((a, b) => a.start - b.start);
}

// Finds comments such as `# coding: koi8-r` in the first two lines of a file. Python, Ruby and text
// editors each accept slightly different forms of such a comment.
import { declarationAt, MALFORMED, type OwnDeclaration } from './declaration';
import type { FileType, LabelRule } from './file-type';
import { namesAnEncoding } from './labels';

/**
 * The rules that turn bytepage's name for an encoding into the label for a coding comment. They
 * cover only the encodings that Python and Ruby both know, and that both decode in the same way.
 */
const SCRIPT_LABELS: readonly LabelRule[] = [
  [/^(utf-8|us-ascii|iso-8859-\d+|koi8-[ru]|tis-620|cp(437|737|775|85[0257]|86[0-35-69]))$/, '$&'],
  [/^windows-(874|125[0-7])$/, 'cp$1'],
];

const WRONG_LINE = 'is on the wrong line';

interface Line {
  readonly text: string;
  readonly start: number;
}

function firstTwoLines(text: string): [Line, Line] {
  const [both, first, second] = /^(.*)\r?\n?(.*)/.exec(text) as RegExpExecArray;
  return [
    { text: first, start: 0 },
    { text: second, start: both.length - second.length },
  ];
}

function commentIn(line: Line, pattern: RegExp): OwnDeclaration | undefined {
  const match = pattern.exec(line.text);
  return match ? declarationAt('coding comment', match, line.start) : undefined;
}

/**
 * Python's pattern from PEP 263, except that the label must end in a letter, a digit or `_`. So
 * `coding: koi8-r-*-` gives the label `koi8-r`, and not `koi8-r-`.
 */
const PYTHON_COMMENT = /^[ \t\f]*#.*?coding[:=][ \t]*([\w.-]*\w)/;

function findPythonComment(text: string): OwnDeclaration[] {
  const [first, second] = firstTwoLines(text);
  const found = commentIn(first, PYTHON_COMMENT) ?? commentIn(second, PYTHON_COMMENT);
  if (!found || found.start < second.start) return found ? [found] : [];
  if (!/^[ \t\f]*(#|$)/.test(first.text)) return [{ ...found, flaw: WRONG_LINE }];
  // CPython decodes the first line as UTF-8 before it sees a declaration on the second.
  const flaw = /[^\0-\x7f]/.test(first.text) ? 'comes after non-ASCII text' : undefined;
  return [{ ...found, flaw }];
}

export const PYTHON: FileType = {
  program: 'Python',
  paths: /\.(py[wix]?|pxd|wsgi)$|(^|[\\/])(SConstruct|SConscript|wscript)$/i,
  opening: /^#!.*(python|pypy|\buv run)/,
  find: findPythonComment,
  labels: SCRIPT_LABELS,
  hasVendorTables: true,
  defaultEncoding: () => 'utf-8',
};

/**
 * Matches Ruby's option `-K` on the `#!` line, which sets the file's encoding. For example, `-Ke`
 * means EUC-JP. The pattern leaves out `-Ku`, which means UTF-8, Ruby's default.
 */
const RUBY_OPTION = /^#!.*?\s-[acdlnpswy]*(K[aens])/;
const RUBY_COMMENT = /^[ \t\f\v]*#.*?coding\s*[:=][\s"]*([\w-]*\w)/i;
/**
 * Matches a comment of the form `# name` or `# name: value`, and captures the name. Ruby takes an
 * encoding from such a comment only if the name is `coding` or `encoding`.
 */
const RUBY_SETTING =
  /^\s*#[\s'":;]*(?![\s'":;])([^\s'":;]*)\s*(?::\s*(?:(?:"[^"]*"|[^\s";]+)\s*)?)?$/;

/**
 * Returns `true` if Ruby takes the file's encoding from `comment`. The comment must already have
 * matched `RUBY_COMMENT`. The rules come from `parse.y` in Ruby's source.
 */
function isMagicComment(comment: string): boolean {
  const emacsSettings = /-\*-(.*?)-\*-/.exec(comment)?.[1];
  if (emacsSettings !== undefined) return /(^|[\s;])(en)?coding\s*:/i.test(emacsSettings);
  const name = RUBY_SETTING.exec(comment)?.[1];
  return name === undefined || /^(en)?coding$/i.test(name);
}

function* findRubyComment(text: string): Generator<OwnDeclaration> {
  const lines = firstTwoLines(text);
  const rightLine = lines[text.startsWith('#!') ? 1 : 0];
  for (const line of lines) {
    const found = commentIn(line, RUBY_COMMENT);
    if (!found) continue;
    if (line !== rightLine) yield { ...found, flaw: WRONG_LINE };
    else if (!isMagicComment(line.text)) yield { ...found, flaw: MALFORMED };
    else return yield found;
  }
  const option = commentIn(lines[0], RUBY_OPTION);
  if (option) yield option;
}

export const RUBY: FileType = {
  program: 'Ruby',
  paths:
    /\.(rbw?|rake|gemspec|podspec|jbuilder|thor)$|(^|[\\/])((Rake|Gem|Pod|Vagrant)file|config\.ru)$/i,
  opening: /^#!.*ruby/,
  find: findRubyComment,
  labels: SCRIPT_LABELS,
  hasVendorTables: true,
  defaultEncoding: () => 'utf-8',
  sideEffects: [
    {
      pattern: /\\(x[89a-f][\da-f]|[23][0-7]{2}|M-)/i,
      warning: (encoding) => `Ruby will now read its escapes such as \\xE9 as ${encoding}`,
    },
    {
      pattern: /\\u[\da-fA-F{]|\\[pP]\{|[/}][imxo]*u[imxo]*(?![\w/])/,
      warning: (encoding) =>
        encoding === 'utf-8'
          ? undefined
          : `Ruby may reject its Unicode syntax, such as \\u00E9, \\p{L} or /a/u, in ${encoding}`,
    },
    {
      pattern: /\[[^[\]\s"']{0,80}([\x80-\xff]-|-[\x80-\xff])/,
      warning: (encoding) => `Ruby will now order its ranges such as [à-ÿ] as in ${encoding}`,
    },
  ],
};

/**
 * Matches Emacs's `-*- coding: x -*-`, Vim's `vim: set fileencoding=x`, and a plain `# coding: x`.
 * A remark such as `# Output encoding: latin1` is not meant for an editor, and does not match.
 */
const EDITOR_COMMENTS = [
  /^.{0,80}?-\*-.{0,400}?coding *[:=][ \t]*(\w[\w.-]*\w)/i,
  /^\s*(?:[#;%]|\/[/*]|--).{0,400}?\b(?:vim?|ex):.{0,400}?coding *[:=][ \t]*(\w[\w.-]*\w)/i,
  /^\s*#\s*(?:en)?coding *[:=][ \t]*(\w[\w.-]*\w)/i,
];

/** Matches `<!-- -*- coding: x -*-`. This is the only form that is accepted in HTML and XML. */
const MARKUP_COMMENT = /<!--[^>]{0,80}?-\*-[^>]{0,400}?coding *[:=][ \t]*(\w[\w.-]*\w)/i;

function* findEditorComments(text: string): Generator<OwnDeclaration> {
  const patterns = /^\s*<([!a-z]|\?xml)/i.test(text) ? [MARKUP_COMMENT] : EDITOR_COMMENTS;
  for (const line of firstTwoLines(text)) {
    for (const pattern of patterns) {
      const found = commentIn(line, pattern);
      if (found && namesAnEncoding(found)) yield found;
    }
  }
}

/** Emacs and Vim read a coding comment in a file of any type. */
export const EDITED_TEXT: FileType = {
  program: 'an editor',
  opening: /^(?:.*(?:\r\n?|\n))?.*coding/i,
  find: findEditorComments,
  labels: SCRIPT_LABELS,
  toleratesUndeclared: true,
};

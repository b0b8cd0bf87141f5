// Finds the `charset=` in the header of a PO file, which is gettext's file of translations. The
// header is the entry that has an empty `msgid` and no `msgctxt`.
import { declarationAt, MALFORMED, matchFrom, type OwnDeclaration } from './declaration';
import type { FileType, LabelRule } from './file-type';

/**
 * The rules that turn bytepage's name for an encoding into the label for a PO file's header. They
 * give only labels that the gettext manual lists as portable.
 */
const GETTEXT_LABELS: readonly LabelRule[] = [
  [/^(utf-8|us-ascii|iso-8859-([1-9]|1[345])|koi8-[rut]|cp8(50|66)|tis-620)$/, '$&'],
  // `msgfmt` crashes on CP1255, so that label is left out.
  [/^windows-(874|125[0-467])$/, 'CP$1'],
];

/** Matches a comment, or a keyword such as `msgid` together with the quoted strings after it. */
const STATEMENT = /\s*(?:#.*|([\w[\]]+)((?:\s*"(?:[^"\\\n]|\\.)*")*))/y;
/**
 * Matches zero or more breaks between adjacent strings, such as the `" "` in `"char" "set"`.
 * gettext joins such strings, and its own tools may break a string in the middle of a word.
 */
const JOINT = '(?:"\\s*")*';
const CHARSET = /* @__PURE__ */ new RegExp(
  `${[...'charset='].join(JOINT)}${JOINT}([\\w.:-](?:${JOINT}[\\w.:-])*)`,
  'i',
);

function charsetIn(header: string, offset: number): OwnDeclaration[] {
  const match = CHARSET.exec(header);
  if (!match) return [];
  const [whole, label] = match.map((part) => part.replace(/["\s]/g, ''));
  // A template (`.pot` file) has `charset=CHARSET` until a translator fills in the encoding.
  if (label === 'CHARSET') return [];
  const flaw = whole.startsWith('charset=') ? undefined : MALFORMED;
  return [{ ...declarationAt('gettext header', match, offset), label, flaw }];
}

function findHeaderCharset(text: string): OwnDeclaration[] {
  let previous = '';
  let isHeader = false;
  for (let match = matchFrom(STATEMENT, text, 0); match; match = STATEMENT.exec(text)) {
    const [, keyword, strings] = match;
    if (!keyword) continue;
    if (keyword === 'msgstr' && isHeader)
      return charsetIn(strings, STATEMENT.lastIndex - strings.length);
    isHeader = keyword === 'msgid' && previous !== 'msgctxt' && /^(\s*"")+$/.test(strings);
    previous = keyword;
  }
  return [];
}

export const GETTEXT: FileType = {
  program: 'gettext',
  paths: /\.po$/i,
  find: findHeaderCharset,
  labels: GETTEXT_LABELS,
  hasVendorTables: true,
  rejectsBom: true,
  sideEffects: [
    {
      pattern: /(?<!\\)(\\\\)*\\(x[89a-f][\da-f]|[23][0-7]{2})/i,
      warning: (encoding) => `gettext will now read its escapes such as \\351 as ${encoding}`,
    },
  ],
};

/** A template defaults to UTF-8, because `xgettext` writes any non-ASCII template in UTF-8. */
export const GETTEXT_TEMPLATE: FileType = {
  ...GETTEXT,
  paths: /\.pot$/i,
  defaultEncoding: () => 'utf-8',
};

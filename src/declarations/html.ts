// Finds `meta` declarations. See "Determining the character encoding" in the HTML standard.
//
// The standard has two steps. First, the "prescan" searches the first 1,024 bytes for a `meta` tag,
// even inside a script. Second, the parser obeys a `meta` element anywhere in the page.
//
// Chromium and Firefox are stricter. They obey a `meta` element only in the first 1,024 bytes or in
// the page's `<head>`, and never inside a script. The constant `HTML` follows those two browsers.
import { BROWSER_LABELS, readByBrowser, signatureOfMarkup } from './browser';
import { declarationAt, MALFORMED, matchFrom, type OwnDeclaration } from './declaration';
import type { FileType } from './file-type';
import { type Attribute, type Tag, tagsIn } from './html-tags';
import { findXmlDeclarationForBrowser } from './xml';

const PRESCAN_BYTES = 1024;
/** Matches the names of the tags that belong to a page's head. Any other tag ends the head. */
const HEAD_TAG = /^(html|head|\/?(base|link|meta|noscript|script|style|title))$/;

const LABEL_OF_CHARSET = /^[\t\n\f\r ]*([\w.:-]+)(?=[\t\n\f\r ]*$)/;
const CHARSET_IN_CONTENT = /charset[\t\n\f\r ]*=[\t\n\f\r ]*(["']?)/i;
/**
 * Patterns for the label in `content="...; charset=label"`. The key is the quotation mark that
 * opens the label, or `''` if the label is not quoted.
 */
const LABEL_IN_CONTENT: Record<string, RegExp> = {
  '': /([\w.:-]+)(?![^\t\n\f\r ;])/y,
  '"': /[\t\n\f\r ]*([\w.:-]+)(?=[\t\n\f\r ]*")/y,
  "'": /[\t\n\f\r ]*([\w.:-]+)(?=[\t\n\f\r ]*')/y,
};

/**
 * Decodes the character references for quotes and `=`, such as `&quot;`. Each decoded character is
 * padded with spaces to the length of its reference, so that later indexes do not change.
 */
function withoutReferences(value: string): string {
  return value.replace(
    /&(?:(quot|#0*34|#x0*22)|(apos|#0*39|#x0*27)|equals|#0*61|#x0*3d);/gi,
    (reference, double, single) => (double ? '"' : single ? "'" : '=').padEnd(reference.length),
  );
}

function labelIn({ name, value }: Attribute): RegExpExecArray | null {
  if (name === 'charset') return LABEL_OF_CHARSET.exec(value);
  const content = withoutReferences(value);
  const key = CHARSET_IN_CONTENT.exec(content);
  return key && matchFrom(LABEL_IN_CONTENT[key[1]], content, key.index + key[0].length);
}

/**
 * Returns the declarations in a correctly written `meta` element. Each `charset` or `content`
 * attribute can hold a declaration.
 *
 * The standard obeys only the first `charset` attribute, or the first `content` attribute if there
 * is no `charset`. But Chromium obeys the last attribute. So the other declarations are returned
 * too, each with a `flaw` to show that a browser may ignore it.
 */
function wellFormedDeclarations({ attributes, isClosed }: Tag): OwnDeclaration[] {
  const named = (name: string): Attribute[] => attributes.filter((each) => each.name === name);
  const isContentType = /^content-type$/i.test(named('http-equiv')[0]?.value ?? '');
  const candidates = [...named('charset'), ...(isContentType ? named('content') : [])];
  return (isClosed ? candidates : []).flatMap((attribute, at) => {
    const match = labelIn(attribute);
    if (!match) return [];
    return readByBrowser(
      declarationAt('meta element', match, attribute.start),
      at ? MALFORMED : undefined,
    );
  });
}

/** Finds the declaration in a `meta` element that has a syntax error, such as a stray quote. */
function malformedDeclarations(text: string, tag: Tag): OwnDeclaration[] {
  const [source] = matchFrom(/[^>]*/y, text, tag.start) as RegExpExecArray;
  const isFreeText = /name=.?(description|keywords)/i.test(source);
  const isMeant =
    tag.attributes.some(({ name }) => name === 'charset') ||
    (/content-type|text\/html/i.test(source) && !isFreeText);
  const match = isMeant && /(?<![\w-])charset\s*=[\s"']*([\w.:-]+)/i.exec(source);
  return match ? [readByBrowser(declarationAt('meta element', match, tag.start), MALFORMED)] : [];
}

function* findMetaElements(text: string, entersRawText: boolean): Generator<OwnDeclaration> {
  // A tag after the last `charset` in the text declares nothing, so skip those tags for speed.
  const limit = [...text.matchAll(/charset/gi)].pop()?.index ?? 0;
  let isInHead = true;
  for (const tag of tagsIn(text, limit, entersRawText)) {
    isInHead &&= HEAD_TAG.test(tag.name);
    if (tag.name !== 'meta') continue;
    const found = wellFormedDeclarations(tag);
    const isLate = !isInHead && tag.start >= PRESCAN_BYTES;
    for (const each of found.length ? found : malformedDeclarations(text, tag))
      yield isLate ? { ...each, flaw: 'is outside the head and the first 1,024 bytes' } : each;
  }
}

export const HTML: FileType = {
  program: 'a browser',
  paths: /\.(x?html|htm)$/i,
  *find(text) {
    yield* findMetaElements(text, false);
    yield* findXmlDeclarationForBrowser(text);
  },
  labels: BROWSER_LABELS,
  signature: signatureOfMarkup,
  missingDeclaration: 'it has no <meta charset>',
  sideEffects: [
    {
      // Matches a link whose query has a non-ASCII character, as in `href="find?q=é"`. The
      // character may also be written as a reference, such as `&eacute;`. For speed, the pattern
      // first finds a `?`, which is much rarer than a link. It then looks back for `href` or `src`.
      pattern:
        /\?(?<=\b(?:href|src)\s*=[\s"']*[^"'>?\s]{0,400}\?)[^"'>#]{0,400}([\x80-\xff]|&(?!amp;|[lg]t;|quot;)([a-z]{2,8};|#\d{3}|#x[89a-f]|#x\w{3}))/i,
      warning: (encoding) =>
        `a browser will now send the non-ASCII queries of its links in ${encoding}`,
    },
  ],
};

/** Imitates the standard's prescan, which finds a `meta` tag even inside a script. */
export const HTML_PRESCAN: FileType = {
  program: 'a browser',
  find: (text) => findMetaElements(text.slice(0, PRESCAN_BYTES), true),
};

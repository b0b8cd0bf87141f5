// The `meta` element, as "Determining the character encoding" in the HTML standard defines it.
//
// The standard has a prescan of the first 1,024 bytes, and then lets the parser obey a `meta`
// element anywhere. Chromium and Firefox obey one only in those bytes or in the head, and never in
// the text of an element such as `script`. The rule does as they do.
import { BROWSER_LABELS, readByBrowser, signatureOfMarkup } from './browser';
import { declarationAt, MALFORMED, matchFrom, type OwnDeclaration } from './declaration';
import type { FileType } from './file-type';
import { type Attribute, type Tag, tagsIn } from './html-tags';
import { findXmlDeclarationForBrowser } from './xml';

const PRESCAN_BYTES = 1024;
/** Any other tag ends the head. */
const HEAD_TAG = /^(html|head|\/?(base|link|meta|noscript|script|style|title))$/;

const LABEL_OF_CHARSET = /^[\t\n\f\r ]*([\w.:-]+)(?=[\t\n\f\r ]*$)/;
const CHARSET_IN_CONTENT = /charset[\t\n\f\r ]*=[\t\n\f\r ]*(["']?)/i;
/** How a label in the attribute `content` is written, for each quote before it. */
const LABEL_IN_CONTENT: Record<string, RegExp> = {
  '': /([\w.:-]+)(?![^\t\n\f\r ;])/y,
  '"': /[\t\n\f\r ]*([\w.:-]+)(?=[\t\n\f\r ]*")/y,
  "'": /[\t\n\f\r ]*([\w.:-]+)(?=[\t\n\f\r ]*')/y,
};

/**
 * Decodes the character references for quotes and `=`. Spaces fill the rest of each, which keeps
 * the positions.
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
 * Returns the labels of a `meta` element whose syntax is correct. Only the first `charset` counts,
 * or else the first `content`. The others are listed too, because Chromium takes the last.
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

/** Returns what a `meta` element with a mistake, such as a stray quote, was meant to declare. */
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
  // Most pages have the word only near their start, so this limit saves reading the other tags.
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
      // The pattern starts at the `?`, which is much rarer than a link. It ends at a non-ASCII
      // character, or at a reference to one.
      pattern:
        /\?(?<=\b(?:href|src)\s*=[\s"']*[^"'>?\s]{0,400}\?)[^"'>#]{0,400}([\x80-\xff]|&(?!amp;|[lg]t;|quot;)([a-z]{2,8};|#\d{3}|#x[89a-f]|#x\w{3}))/i,
      warning: (encoding) =>
        `a browser will now send the non-ASCII queries of its links in ${encoding}`,
    },
  ],
};

/** The standard's prescan alone. It also finds a `meta` element that a script is about to write. */
export const HTML_PRESCAN: FileType = {
  program: 'a browser',
  find: (text) => findMetaElements(text.slice(0, PRESCAN_BYTES), true),
};

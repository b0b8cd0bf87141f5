// Warns about a converted web page, script or style sheet that a browser may now treat differently.
import type { Format } from '../../transcoding/format';
import { isPlainAscii } from '../converting/keeps-bytes';
import { HTML_FILE } from './rewrite';
import type { ScannedText } from './scanner';

/** Matches a link whose query has a non-ASCII character, such as `href="find?word=é"`. */
const LINK_WITH_QUERY = /\b(?:href|src)\s*=\s*["']?[^"'>?\s]*\?[^"'>#]{0,400}[\x80-\xff]/i;
const BROWSER_RESOURCE_FILE = /\.(js|css)$/i;
const ATTRIBUTE = /([^\s/>=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*))/g;

/**
 * Returns `true` if a browser takes the encoding from this `<meta>` tag. The result is `false` for a
 * tag with a mistake, such as `name="Content-Type"` in place of `http-equiv`, or a misplaced
 * quotation mark.
 */
function setsEncoding(tag: string): boolean {
  const hasUnpairedQuote = tag.split('"').length % 2 === 0;
  if (hasUnpairedQuote) return false;
  const attributes = new Map(
    Array.from(tag.matchAll(ATTRIBUTE), ([, name, ...values]) => [
      name.toLowerCase(),
      values.join(''),
    ]),
  );
  const isContentType = attributes.get('http-equiv')?.toLowerCase() === 'content-type';
  return (
    /^\s*[\w.:-]+\s*$/.test(attributes.get('charset') ?? '') ||
    (isContentType && /charset\s*=/i.test(attributes.get('content') ?? ''))
  );
}

/**
 * Returns warnings about how a browser may treat a converted file differently from the original.
 * `source` is the encoding of the original. The last parameter describes the converted text.
 */
export function browserWarnings(
  file: string,
  source: Format,
  { format, present, scanner }: ScannedText,
): string[] {
  const { start = '' } = scanner;
  const needsDeclaration = !scanner.hasBom && !isPlainAscii(format, present);
  if (BROWSER_RESOURCE_FILE.test(file) && needsDeclaration && !scanner.isDeclared)
    return [`a web page that loads it must declare ${format.name}`];
  if (!HTML_FILE.test(file)) return [];

  const warnings: string[] = [];
  const metaTags = start.match(/<meta\b[^>]{0,800}charset[^>]{0,400}/gi) ?? [];
  const isDeclared =
    /^<\?xml[^>]*encoding/.test(start) || (scanner.isDeclared && metaTags.some(setsEncoding));
  if (needsDeclaration && !isDeclared) {
    const problem = metaTags.length
      ? 'its <meta> element is malformed'
      : 'it has no <meta charset>';
    warnings.push(`${problem}, so a browser may not know that it is in ${format.name}`);
  }
  if (!(source.unicodeForm && format.unicodeForm) && LINK_WITH_QUERY.test(start))
    warnings.push(`a browser will now send the non-ASCII queries of its links in ${format.name}`);
  return warnings;
}

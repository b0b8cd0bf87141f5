// Splits HTML into tags, as the HTML standard's tokenizer does, but does not decode references such
// as `&amp;`. The patterns avoid `\s`, because it matches U+00A0, which is not white space in HTML.
import { matchFrom } from './declaration';

export interface Attribute {
  /** The name in lower case. */
  readonly name: string;
  readonly value: string;
  /** The index of `value` in the text. */
  readonly start: number;
}

export interface Tag {
  /** The name in lower case. The name of an end tag starts with `/`, as in `/head`. */
  readonly name: string;
  readonly start: number;
  /** Whether the tag has its `>`. If not, the text ends inside it. */
  readonly isClosed: boolean;
  readonly attributes: readonly Attribute[];
}

const MARKUP = /<(?:!--|(\/?[a-z][^\t\n\f\r />]*)|[!/?])/gi;
const COMMENT_END = /-->|(?<!<!-?)--!>/g;
/** Matches an attribute. Captures its name, then a double-quoted, single-quoted or bare value. */
const ATTRIBUTE =
  /[\t\n\f\r /]*([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)|'([^']*)|([^\t\n\f\r >]*)))?/y;
/** The "raw text" elements, whose content is text even if it looks like tags. */
const RAW_TEXT_ELEMENT = /^(script|style|title|textarea|xmp|iframe|noembed|noframes|plaintext)$/;
const IN_RAW_TEXT = /<!(?=--)|-->|<(\/?[a-z]+)(?=[\t\n\f\r />])/gi;

/** Returns the index of the end tag of the raw text element `name`, or else the text's length. */
function endOfRawText(text: string, name: string, start: number): number {
  // If a script contains `<!--` and then `<script>`, the next `</script>` does not end the script.
  let isInComment = false;
  let isNested = false;
  let match = name === 'plaintext' ? null : matchFrom(IN_RAW_TEXT, text, start);
  for (; match; match = IN_RAW_TEXT.exec(text)) {
    const token = match[1]?.toLowerCase() ?? match[0];
    if (token === `/${name}` && !isNested) return match.index;
    if (token === '<!' || token === '-->') isInComment = token === '<!' && name === 'script';
    isNested = isInComment && (token === 'script' || (isNested && token !== '/script'));
  }
  return text.length;
}

/** Adds the attributes that begin at `start` to `attributes`, and returns the index after them. */
function readAttributes(text: string, start: number, attributes: Attribute[]): number {
  for (let at = start; ; ) {
    const match = matchFrom(ATTRIBUTE, text, at);
    if (!match) return at;
    const [name, quoted] = [match[1].toLowerCase(), match[2] ?? match[3]];
    const value = quoted ?? match[4] ?? '';
    at += match[0].length;
    attributes.push({ name, value, start: at - value.length });
    if (quoted !== undefined) at++;
  }
}

/**
 * Yields the tags that start before the index `limit`.
 *
 * @param entersRawText - Whether to look for tags inside raw text elements, such as `script`. The
 * HTML standard does so in its "prescan", a quick search for a `meta` element before parsing.
 */
export function* tagsIn(text: string, limit: number, entersRawText: boolean): Generator<Tag> {
  for (let at = 0; ; ) {
    const match = matchFrom(MARKUP, text, at);
    if (!match || match.index >= limit) return;
    const { 0: opening, index: start } = match;
    if (opening === '<!--') {
      at = matchFrom(COMMENT_END, text, start + 2)?.index ?? text.length;
      continue;
    }
    const name = match[1]?.toLowerCase();
    const attributes: Attribute[] = [];
    const rest = start + opening.length;
    at = text.indexOf('>', name ? readAttributes(text, rest, attributes) : rest);
    if (name) yield { name, start, isClosed: at >= 0, attributes };
    if (at < 0) return;
    if (name && !entersRawText && RAW_TEXT_ELEMENT.test(name)) at = endOfRawText(text, name, at);
  }
}

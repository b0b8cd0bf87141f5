// Parses the header `Content-Type`. It follows "extract a MIME type" in the Fetch standard, and
// "parse a MIME type" in the MIME Sniffing standard.

interface MimeType {
  /** The type and subtype in lower case, such as `text/html`. */
  readonly essence: string;
  readonly charset: string | undefined;
}

/** Matches one of the header's comma-separated values. A comma inside quotes does not end it. */
const HEADER_VALUE = /(?:[^",]|"(?:[^"\\]|\\.?)*"?)+/gs;
const ESSENCE = /^[\t\n\r ]*([\w!#$%&'*+.^`|~-]+\/[\w!#$%&'*+.^`|~-]+)[\t\n\r ]*(?![^;])/;
/** Matches `;name=value`. It captures the name, and then either a quoted or an unquoted value. */
const PARAMETER = /;[\t\n\r ]*([^;=]*)(?:=(?:"((?:[^"\\]|\\.?)*)[^;]*|([^;]*)))?/gs;

function parseMimeType(text: string): MimeType | undefined {
  const essence = ESSENCE.exec(text)?.[1].toLowerCase();
  if (!essence) return undefined;
  for (const [, name, quoted, bare = ''] of text.matchAll(PARAMETER)) {
    const charset = quoted?.replace(/\\(.)/gs, '$1') ?? bare;
    const hasValue = quoted !== undefined || /[^\t\n\r ]/.test(bare);
    if (/^charset$/i.test(name) && hasValue && !/[^\t -~\x80-\xff]/.test(charset))
      return { essence, charset };
  }
  return { essence, charset: undefined };
}

/**
 * Parses a header that may list several types, separated by commas. Returns the last valid type.
 *
 * If that type has no charset, it can inherit a charset. When the same type is repeated in a row,
 * the first occurrence supplies the charset. So `text/html;charset=gbk, text/html` gives `gbk`.
 */
export function parseContentType(header: string): MimeType | undefined {
  let first: MimeType | undefined;
  let last: MimeType | undefined;
  for (const value of header.match(HEADER_VALUE) ?? []) {
    const type = parseMimeType(value);
    if (!type || type.essence === '*/*') continue;
    if (type.essence !== first?.essence) first = type;
    last = type.charset === undefined ? first : type;
  }
  return last;
}

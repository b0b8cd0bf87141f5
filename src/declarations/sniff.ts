// Finds the encoding that a browser would use for an HTTP response.
import { readLatin1 } from '#platform';
import { requireString, toOptions } from '../contract/arguments';
import { codedError } from '../contract/errors';
import { bytesIn, toByteSource } from '../contract/input-bytes';
import type { BytesLike } from '../contract/types';
import { webEncodingOf } from '../registry/web-labels';
import { encodingOfBom } from '../transcoding/bom';
import { signatureOfMarkup } from './browser';
import { parseContentType } from './content-type';
import { CSS } from './css';
import { type FileType, readingOf, START_BYTES } from './file-type';
import { HTML, HTML_PRESCAN } from './html';
import { XML_IN_BROWSER } from './xml';

/** The options of `sniffWebEncoding`. */
export interface SniffOptions {
  /**
   * The value of the header `Content-Type`. If it is omitted, the document's start gives the type:
   * `<?xml` means XML, any other `<` means HTML, and `@charset` means CSS.
   */
  readonly contentType?: string | null | undefined;
}

/** The MIME Sniffing standard treats these types like a missing header. */
const UNKNOWN_TYPE = /^(unknown|application)\/unknown$/;

function guessEssence(text: string): string {
  if (/^\s*<\?xml/.test(text)) return 'text/xml';
  return /^[\s\0]*</.test(text) ? 'text/html' : 'text/css';
}

function rulesFor(essence: string, text: string): FileType[] {
  // `HTML` ignores a `meta` tag inside a script, but `HTML_PRESCAN` obeys the tag. This is risky,
  // because the script may write the tag into another document. So if the page seems to have
  // non-ASCII text in UTF-8, only `HTML` is used.
  if (essence === 'text/html')
    return /[\xc2-\xf4][\x80-\xbf]/.test(text) ? [HTML] : [HTML, HTML_PRESCAN];
  if (/^(text|application)\/xml$|\+xml$/.test(essence))
    return [{ ...XML_IN_BROWSER, signature: signatureOfMarkup }];
  return essence === 'text/css' ? [CSS] : [];
}

function toContentType(options: unknown): string {
  const given = toOptions(options);
  // The user may pass a `Response` or its headers as the options by mistake. Throw, because the
  // header would otherwise be ignored silently.
  if (!('contentType' in given) && ['headers', 'get', 'content-type'].some((key) => key in given))
    throw codedError('ERR_INVALID_ARG_TYPE', 'Pass the value of the header as { contentType }');
  return requireString(given.contentType ?? '', 'contentType');
}

/**
 * Returns the encoding that a browser would use for a response. The first of these that gives an
 * encoding is used:
 * 1. The byte-order mark.
 * 2. The `charset` of the `Content-Type` header.
 * 3. The declaration in an HTML, XML or CSS document.
 *
 * A label that browsers do not know, such as `ibm437`, is ignored.
 *
 * @example
 * decode(bytes, sniffWebEncoding(bytes, { contentType }) ?? 'utf-8');
 *
 * @param bytes - The body, or its first 64 KiB. Later bytes are not examined.
 * @param options - The header, as `contentType`.
 * @returns A name for `decode`, or `undefined` if nothing declares an encoding. You need a plug-in
 * to decode `shift_jis`, `euc-jp`, `iso-2022-jp`, `gbk`, `gb18030`, `big5` and `euc-kr`. The result
 * is `'replacement'` for an encoding that browsers refuse to decode, such as ISO-2022-KR.
 * @throws `ERR_INVALID_ARG_TYPE` if an argument has the wrong type.
 */
export function sniffWebEncoding(bytes: BytesLike, options?: SniffOptions): string | undefined {
  const source = toByteSource(bytes);
  const head = bytesIn(source, 0, Math.min(source.length, START_BYTES));
  const type = parseContentType(toContentType(options));
  const certain = encodingOfBom(head) ?? webEncodingOf(type?.charset ?? '');
  if (certain) return certain;
  const text = readLatin1(head, head.length);
  const essence = !type || UNKNOWN_TYPE.test(type.essence) ? guessEssence(text) : type.essence;
  for (const rule of rulesFor(essence, text)) {
    const { selected } = readingOf(rule, { bytes: head, text });
    if (selected) return selected;
  }
  return undefined;
}

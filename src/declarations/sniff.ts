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
  // Unlike `HTML`, `HTML_PRESCAN` also finds a `meta` tag inside a script. Such a tag may be meant
  // for another document, so ignore it if the bytes seem to have a non-ASCII UTF-8 character.
  if (essence === 'text/html')
    return /[\xc2-\xf4][\x80-\xbf]/.test(text) ? [HTML] : [HTML, HTML_PRESCAN];
  if (/^(text|application)\/xml$|\+xml$/.test(essence))
    return [{ ...XML_IN_BROWSER, signature: signatureOfMarkup }];
  return essence === 'text/css' ? [CSS] : [];
}

function toContentType(options: unknown): string {
  const given = toOptions(options);
  // Reject a `Response` or its headers. They would pass for options that merely omit `contentType`.
  if (!('contentType' in given) && ['headers', 'get', 'content-type'].some((key) => key in given))
    throw codedError('ERR_INVALID_ARG_TYPE', 'Pass the value of the header as { contentType }');
  return requireString(given.contentType ?? '', 'contentType');
}

/**
 * Returns the encoding that a browser would use for a response. The byte-order mark counts first,
 * then the `charset` of the header, and then the declaration of an HTML, XML or CSS document. A
 * label that browsers do not know, such as `ibm437`, is ignored.
 *
 * @example
 * decode(bytes, sniffWebEncoding(bytes, { contentType }) ?? 'utf-8');
 *
 * @param bytes - The body, or its first 64 KiB. Later bytes are not examined.
 * @param options - The header, as `contentType`.
 * @returns A name for `decode`, or `undefined` if nothing declares an encoding. `shift_jis`,
 * `euc-jp`, `iso-2022-jp`, `gbk`, `gb18030`, `big5` and `euc-kr` need a plug-in. The name
 * `replacement` stands for the encodings that browsers refuse to decode, such as ISO-2022-KR.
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

// The "added encodings", which `extendBuffer` adds to Node's own. They are the built-in code pages,
// those from `defineEncoding`, and the encodings from `registerStringEncoding`.
import { Buffer } from 'node:buffer';
import { decode } from '../codec/decode';
import { byteLength, encode, encodeInto } from '../codec/encode';
import type { PageTarget } from '../codec/page-target';
import { requireString, toNewLabel, wrongTypeError } from '../contract/arguments';
import { toView } from '../contract/input-bytes';
import { labelKeys } from '../contract/labels';
import { builtin } from '../registry/builtin';

/** What the hooks need from an added encoding. */
export interface HookedEncoding {
  /** If `true`, the bytes can be split anywhere and each part can be decoded separately. */
  readonly isCodePage: boolean;
  stringify(bytes: Buffer): string;
  parse(text: string): Buffer;
  byteLength(text: string): number;
  /** Encodes as much of `text` as fits into `destination`. Returns the number of bytes written. */
  write(text: string, destination: Buffer): number;
}

const REPLACE_ERRORS = { errors: 'replace' };

/** The encodings from `registerStringEncoding`, by the keys of their labels. */
const stringEncodings = new Map<string, HookedEncoding>();
/**
 * Matches Node's own labels. `Buffer.isEncoding` cannot be used to recognize them, because another
 * copy of bytepage may have hooked that method to accept other labels too.
 */
const NODE_ENCODINGS = /^(ascii|latin1|binary|utf-?8|utf-?16le|ucs-?2|hex|base64(url)?)$/i;

function stringEncodingOf(label: string): HookedEncoding | undefined {
  return stringEncodings.size ? stringEncodings.get(labelKeys(label).pop() as string) : undefined;
}

function fromCodePage(target: PageTarget): HookedEncoding {
  return {
    isCodePage: true,
    stringify: (bytes) => decode(target.page, bytes, REPLACE_ERRORS),
    parse: (text) => encode(target, text, REPLACE_ERRORS),
    byteLength: (text) => byteLength(target, text, REPLACE_ERRORS),
    write: (text, destination) => encodeInto(target, text, destination, REPLACE_ERRORS).written,
  };
}

/**
 * Returns `true` if `label` names an added encoding. `defineEncoding` can redefine a built-in label
 * only until the program first uses that label. Calling this function does not count as a use.
 */
export function isHookedLabel(label: unknown): label is string {
  if (typeof label !== 'string' || NODE_ENCODINGS.test(label)) return false;
  return builtin.find(label) !== undefined || stringEncodingOf(label) !== undefined;
}

export function findHookedEncoding(label: unknown): HookedEncoding | undefined {
  if (!isHookedLabel(label)) return undefined;
  return builtin.find(label) ? fromCodePage(builtin.targets.get(label)) : stringEncodingOf(label);
}

/**
 * Adds an encoding that is not a code page, such as base32, to `Buffer`. The encoding works while
 * `extendBuffer` is in effect. bytepage's own functions, such as `decode`, do not accept it.
 *
 * Node's `StringDecoder` cannot know where the encoding's bytes may be split. So the decoder
 * buffers all the bytes, and returns the text only when you call `end()`.
 *
 * @param name - The label of the encoding. ASCII letter case, ASCII punctuation and white space are
 * ignored. Afterwards, `defineEncoding` cannot use this label.
 * @param stringify - Converts bytes to a string, for `buf.toString`.
 * @param parse - Converts a string to bytes, for `Buffer.from`, `Buffer.byteLength` and
 * `buf.write`. Its result is copied.
 * @throws `ERR_DUPLICATE_ENCODING` if `name` is already taken or is reserved.
 * @throws `ERR_INVALID_ARG_TYPE` if an argument has the wrong type.
 * @throws `ERR_INVALID_ARG_VALUE` if `name` has no letter or digit.
 */
export function registerStringEncoding(
  name: string,
  stringify: (bytes: Buffer) => string,
  parse: (text: string) => Uint8Array,
): void {
  const label = toNewLabel(name, 'name');
  if (typeof stringify !== 'function') throw wrongTypeError('stringify', 'a function', stringify);
  if (typeof parse !== 'function') throw wrongTypeError('parse', 'a function', parse);
  // The result is copied, because `parse` may reuse the same memory in its next call.
  const toBuffer = (text: string): Buffer => Buffer.from(toView(parse(text), "parse's result"));
  const hooked: HookedEncoding = {
    isCodePage: false,
    stringify: (bytes) => requireString(stringify(bytes), "stringify's result"),
    parse: toBuffer,
    byteLength: (text) => toBuffer(text).length,
    write: (text, destination) => toBuffer(text).copy(destination),
  };
  for (const key of builtin.addOther([label], { name: label })) stringEncodings.set(key, hooked);
}

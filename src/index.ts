// The main entry point, `bytepage`. It exports all of `bytepage/core`, and the functions that use
// the default registry, which has every built-in code page. It works in every runtime.

import { isBaseLabel, tableFrom as tableFromBase } from './codec/table-from';
import type { Encoding } from './contract/codec-types';
import type { Registry } from './contract/registry-types';
import type {
  BytesByCharacter,
  EncodingDefinition,
  ParsedTable,
  TableLike,
} from './contract/types';
import { shapeArabic as shapeArabicForCodec } from './nearest/shape-arabic';
import { builtin } from './registry/builtin';
import type { BuiltinName, SuggestedLabel } from './registry/catalogue.generated';
import { registryFor } from './registry/registry';

export type { EncodeFieldOptions, StreamOptions, TranscodeOptions } from './contract/codec-types';
export type { TranscodeHandler } from './contract/handler-types';
export type {
  MultiByteEntry,
  MultiByteImplementation,
  MultiByteOptions,
  MultiByteState,
} from './contract/plugin-types';
export * from './core';
export { type SniffOptions, sniffWebEncoding } from './declarations/sniff';
export { defineMultiByteEncoding } from './plugins/define';
export { parseMultiByteMapping } from './plugins/mapping-file';
export { resolveWebLabel } from './registry/web-labels';
export { DecoderStream, EncoderStream, TranscoderStream } from './streams/web-streams';
export {
  byteLength,
  canEncode,
  decode,
  encode,
  encodeInto,
  isSupported,
} from './transcoding/any-encoding';
export { encodeField } from './transcoding/field';
export { transcode } from './transcoding/transcode';
export type { BuiltinName };

type DefaultRegistry = Registry<SuggestedLabel>;

const registry: DefaultRegistry = /* @__PURE__ */ registryFor(builtin);

/**
 * Returns `registry[name]`. This function exists for tree shaking: a bundler can remove an unused
 * call that is annotated as pure, but it must keep a property access.
 */
function registryMethod<Name extends keyof DefaultRegistry>(name: Name): DefaultRegistry[Name] {
  return registry[name];
}

/**
 * Adds your own code page to the default registry of this thread, and returns its codec. The table
 * is copied. If this function throws, nothing is registered.
 *
 * @param table - The character for each of the 256 bytes.
 * @param options - Aliases, and mappings that apply in one direction only.
 * @throws `ERR_DUPLICATE_ENCODING` if the name or an alias is already in use, or is reserved. To
 * define a different code page under a built-in name, use `createRegistry`.
 * @throws `ERR_INVALID_TABLE` if the table, `decodeOnly` or `encodeOnly` is invalid.
 * @throws `ERR_INVALID_ARG_TYPE` or `ERR_INVALID_ARG_VALUE` for any other invalid argument.
 */
export const defineEncoding: DefaultRegistry['defineEncoding'] =
  /* @__PURE__ */ registryMethod('defineEncoding');

/**
 * Returns whether the default registry has a code page for `label`. You can also pass a codec. This
 * function never throws. To accept UTF-8, UTF-16 and plug-ins too, use `isSupported`.
 */
export const isRegistered: DefaultRegistry['isRegistered'] =
  /* @__PURE__ */ registryMethod('isRegistered');

/**
 * Returns the codec for a label such as `'latin1'` or `437`. A codec is returned unchanged.
 *
 * @throws `ERR_UNKNOWN_ENCODING` if no code page has this label. UTF-8 and UTF-16 have no codec.
 */
export const getCodec: DefaultRegistry['getCodec'] = /* @__PURE__ */ registryMethod('getCodec');

/** Returns a new array of the built-in code pages, followed by those from `defineEncoding`. */
export const listEncodings: DefaultRegistry['listEncodings'] =
  /* @__PURE__ */ registryMethod('listEncodings');

/**
 * Replaces each Arabic letter with its contextual form (isolated, initial, medial or final), and
 * joins lam and alef into a ligature. Use it before encoding to a code page that has contextual
 * forms, such as cp864. Some IBM code pages draw a final `س` with two characters, the letter and
 * its tail. This function does not add the tail.
 *
 * @param text - The text to shape.
 * @param encoding - The label or codec of the output code page. If it is given, each letter gets
 * the closest contextual form that the code page can encode. Zero-width joiners and non-joiners are
 * removed if the code page cannot encode them.
 * @returns The shaped text, which is still in logical order.
 * @throws `ERR_UNKNOWN_ENCODING` if no code page has the label `encoding`.
 */
export function shapeArabic(text: string, encoding?: Encoding<SuggestedLabel>): string {
  return shapeArabicForCodec(text, encoding === undefined ? undefined : builtin.codec(encoding));
}

/**
 * Builds a table from pairs of a character and its byte, as a device's data sheet lists them.
 *
 * Each listed character encodes to its byte. The other bytes come from the code page `base`.
 *
 * If several characters share a byte, the byte decodes to the first of them. JavaScript moves an
 * object's digit keys to the front, so use a `Map` if a letter must come before a digit.
 *
 * @example
 * defineEncoding('lcd', tableFrom({ 'ä': 0xe1, '°': 0xdf }, 'ascii'));
 *
 * @param bytesByCharacter - An object or a `Map`, whose keys are strings of one character.
 * @param base - A label, a table, a codec, or a code page from `bytepage/tables`. Without it, the
 * other bytes are unassigned.
 * @returns A new table, for `defineEncoding` or `createCodec`.
 * @throws `ERR_INVALID_TABLE` if a key is not one character, a value is not a byte, or the table of
 * `base` is invalid.
 * @throws `ERR_UNKNOWN_ENCODING` if no code page has the label `base`.
 * @throws `ERR_INVALID_ARG_TYPE` if an argument has the wrong type.
 */
export function tableFrom(
  bytesByCharacter: BytesByCharacter,
  base?: Encoding<SuggestedLabel> | TableLike | EncodingDefinition,
): ParsedTable {
  return tableFromBase(bytesByCharacter, isBaseLabel(base) ? builtin.codec(base) : base);
}

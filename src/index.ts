// `bytepage`: the default registry, and all that works in every runtime.

import type { Encoding, Registry } from './contract/types';
import { shapeArabic as shapeFor } from './nearest/shape-arabic';
import { builtin } from './registry/builtin';
import type { BuiltinName } from './registry/catalogue.generated';
import { registryOver } from './registry/registry';

export type { StreamOptions, TranscodeHandler, TranscodeOptions } from './contract/types';
export * from './core';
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
export { transcode } from './transcoding/transcode';
export type { BuiltinName };

type DefaultRegistry = Registry<BuiltinName>;

const registry: DefaultRegistry = /* @__PURE__ */ registryOver(builtin);

/** A bundler can drop a call that is marked pure, but not the reading of a property. */
function method<Name extends keyof DefaultRegistry>(name: Name): DefaultRegistry[Name] {
  return registry[name];
}

/** Adds a page to the default registry. Throws, and adds nothing, if a label is taken. */
export const defineEncoding: DefaultRegistry['defineEncoding'] =
  /* @__PURE__ */ method('defineEncoding');
/** Tells whether the default registry knows a label. Never throws. */
export const isRegistered: DefaultRegistry['isRegistered'] = /* @__PURE__ */ method('isRegistered');
/** Returns the codec for a label, or throws `ERR_UNKNOWN_ENCODING`. */
export const getCodec: DefaultRegistry['getCodec'] = /* @__PURE__ */ method('getCodec');
/** Lists the built-in pages, then those defined since. */
export const listEncodings: DefaultRegistry['listEncodings'] =
  /* @__PURE__ */ method('listEncodings');

/**
 * Returns the text with each Arabic letter in its contextual form, lam-alef ligatures included, still
 * in logical order. Given a page, it picks for each letter the nearest form that the page holds.
 */
export function shapeArabic(text: string, encoding?: Encoding<BuiltinName>): string {
  return shapeFor(text, encoding === undefined ? undefined : builtin.codec(encoding));
}

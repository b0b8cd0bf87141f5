import { builtin } from './builtin';
import type { BuiltinName } from './generated/catalogue';
import { registryOver } from './registry';
import type { Registry } from './types';

export * from './core';
export { transcode } from './transcode';
export type { StreamOptions, TranscodeHandler, TranscodeOptions } from './types';
export { resolveWebLabel } from './web-labels';
export { DecoderStream, EncoderStream, TranscoderStream } from './web-streams';
export type { BuiltinName };

type DefaultRegistry = Registry<BuiltinName>;

const registry: DefaultRegistry = registryOver(builtin);

/** Adds a page to the default registry. Throws, and adds nothing, if a label is taken. */
export const defineEncoding: DefaultRegistry['defineEncoding'] = registry.defineEncoding;
/** Tells whether the default registry knows a label. Never throws. */
export const isRegistered: DefaultRegistry['isRegistered'] = registry.isRegistered;
/** Returns the codec for a label, or throws `ERR_UNKNOWN_ENCODING`. */
export const getCodec: DefaultRegistry['getCodec'] = registry.getCodec;
/** Lists the built-in pages, then those defined since. */
export const listEncodings: DefaultRegistry['listEncodings'] = registry.listEncodings;
/** Turns bytes, or a range of them, into text. By default an unassigned byte throws. */
export const decode: DefaultRegistry['decode'] = registry.decode;
/** Turns text, or a range of it, into new bytes. By default a missing character throws. */
export const encode: DefaultRegistry['encode'] = registry.encode;
/** Encodes as much as fits into a destination, and returns `{ read, written }`. */
export const encodeInto: DefaultRegistry['encodeInto'] = registry.encodeInto;
/** Returns the length of what `encode` would return, or throws as it would. */
export const byteLength: DefaultRegistry['byteLength'] = registry.byteLength;
/** Tells whether `encode` would get through without an `EncodeError`. */
export const canEncode: DefaultRegistry['canEncode'] = registry.canEncode;

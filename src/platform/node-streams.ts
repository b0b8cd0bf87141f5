// Provides Node's stream classes to src/hooks and to `autoDecodeStream`. This file is separate from
// node.ts, so that the main entry point does not load `node:stream`.
import { Duplex, Transform, Writable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';

/**
 * Returns the prototypes that define `write` and `end` for writable streams. `Duplex` is listed
 * because it has its own copies of the methods of `Writable`.
 */
export function writablePrototypes(): object[] {
  return [Writable.prototype, Duplex.prototype];
}

/**
 * Returns the prototype of Node's `StringDecoder`. The result is a list so that the version in
 * portable-streams.ts can return an empty one if the class is missing.
 */
export function stringDecoderPrototypes(): object[] {
  return [StringDecoder.prototype];
}

export function transformClass(): typeof Transform {
  return Transform;
}

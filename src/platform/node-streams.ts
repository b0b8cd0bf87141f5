// Gives the code that patches Node's `Buffer` and streams (src/hooks) and `autoDecodeStream` access
// to Node's stream classes. These functions are not in node.ts, so that the main entry point does
// not load `node:stream`.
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
 * Returns the prototype of Node's `StringDecoder` in a list. The version of this function in
 * portable-streams.ts returns an empty list if the runtime has no such class.
 */
export function stringDecoderPrototypes(): object[] {
  return [StringDecoder.prototype];
}

export function transformClass(): typeof Transform {
  return Transform;
}

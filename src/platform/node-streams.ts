// Gives the Buffer hook and `autoDecodeStream` access to Node's stream classes. These functions are
// not in node.ts, so that the main entry point does not load `node:stream`.
import { Duplex, Transform, Writable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';

/**
 * Returns the prototypes that define `write` and `end` for writable streams. `Duplex` is listed
 * because it has its own copies of the methods of `Writable`.
 */
export function writablePrototypes(): object[] {
  return [Writable.prototype, Duplex.prototype];
}

/** The result is a list because the version in portable-streams.ts may have nothing to return. */
export function stringDecoderPrototypes(): object[] {
  return [StringDecoder.prototype];
}

export function transformClass(): typeof Transform {
  return Transform;
}

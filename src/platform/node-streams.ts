// Node's stream classes, for the Buffer hook and `autoDecodeStream`. They are not in node.ts, so
// that the main entry point does not load them.
import { Duplex, Transform, Writable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';

/** `Duplex` has its own copies of `Writable`'s methods. */
export function writablePrototypes(): object[] {
  return [Writable.prototype, Duplex.prototype];
}

export function stringDecoderPrototypes(): object[] {
  return [StringDecoder.prototype];
}

export function transformClass(): typeof Transform {
  return Transform;
}

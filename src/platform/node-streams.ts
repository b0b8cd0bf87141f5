// Provides Node's stream classes to src/hooks and to `autoDecodeStream`. This file is separate from
// node.ts, so that the main entry point does not load `node:stream`. Prototypes come in lists,
// because portable-streams.ts returns an empty list where Node's modules are missing.
import { Duplex, Transform, Writable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';

/** `Duplex` is listed because it has its own copies of the methods of `Writable`. */
export function writablePrototypes(): object[] {
  return [Writable.prototype, Duplex.prototype];
}

export function stringDecoderPrototypes(): object[] {
  return [StringDecoder.prototype];
}

export function transformClass(): typeof Transform {
  return Transform;
}

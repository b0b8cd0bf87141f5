// Provides Node's stream classes, for the code that patches them or creates streams. This file is
// separate from node.ts, so that the package's main entry point does not load `node:stream`.
//
// portable-streams.ts replaces this file in runtimes that may lack these classes. Prototypes are
// returned in arrays, so that portable-streams.ts can return `[]` if a class is missing.
import { Duplex, Transform, Writable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';

/** Returns the prototypes that define `write` and `end`. `Duplex` has its own copies of both. */
export function writablePrototypes(): object[] {
  return [Writable.prototype, Duplex.prototype];
}

export function stringDecoderPrototypes(): object[] {
  return [StringDecoder.prototype];
}

export function transformClass(): typeof Transform {
  return Transform;
}

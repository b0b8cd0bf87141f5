// Provides Node's stream classes in the build for browsers and other runtimes, where it replaces
// node-streams.ts. Such a runtime may have a `Buffer` but no other part of Node. So Node's modules
// are looked up at run time, not imported.
import type { Transform } from 'node:stream';
import { codedError } from '../contract/errors';

export function writablePrototypes(): object[] {
  const streams = globalThis.process?.getBuiltinModule?.('node:stream');
  return streams ? [streams.Writable.prototype, streams.Duplex.prototype] : [];
}

export function stringDecoderPrototypes(): object[] {
  const decoders = globalThis.process?.getBuiltinModule?.('node:string_decoder');
  return decoders ? [decoders.StringDecoder.prototype] : [];
}

export function transformClass(): typeof Transform {
  const streams = globalThis.process?.getBuiltinModule?.('node:stream');
  if (streams) return streams.Transform;
  throw codedError('ERR_INVALID_STATE', 'This runtime has no node:stream. Use AutoDecoderStream');
}

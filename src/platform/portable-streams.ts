// The exports of node-streams.ts, for a bundle that may have `Buffer` and nothing else of Node.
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

// The three conversions as steps that Node's streams and the web's both drive.
import { DECODE_MODES, ENCODE_MODES, toBytes, toOptions, toPolicy, toText } from '../arguments';
import { builtin } from '../builtin';
import { characterBefore, clusterEnd, clusterStart, isControl } from '../clusters';
import { decodeRange } from '../decode';
import { Encoder } from '../encoder';
import { codedError } from '../errors';
import { Sink } from '../sink';
import { toPlan } from './plan';
import { Transcoder } from './transcoder';

export interface Converter<Output> {
  write(chunk: unknown, emit: (output: Output) => void): void;
  end(emit: (output: Output) => void): void;
}

/** V8 is several times slower to make a two-byte string of 65,536 units than two of half that. */
const STRING_PIECE = 1 << 15;

function toStreamOptions(given: unknown): Readonly<Record<string, unknown>> {
  const options = toOptions(given);
  if (options.start !== undefined || options.end !== undefined) {
    throw codedError('ERR_INVALID_ARG_VALUE', 'A stream takes no start or end: limit its source');
  }
  return options;
}

function flush(sink: Sink, emit: (output: Uint8Array) => void): void {
  if (sink.length) emit(sink.take());
}

export function decoding(label: unknown, options: unknown): Converter<string> {
  const page = builtin.page(label);
  const policy = toPolicy(toStreamOptions(options), DECODE_MODES);
  let origin = 0;
  return {
    write(chunk, emit) {
      const bytes = toBytes(chunk);
      for (let at = 0; at < bytes.length; at += STRING_PIECE) {
        const end = Math.min(at + STRING_PIECE, bytes.length);
        const text = decodeRange(page, bytes, at, end, policy, origin);
        if (text) emit(text);
      }
      origin += bytes.length;
    },
    end() {},
  };
}

/** Where the last cluster of `text` up to `end` begins; -1 if it began in an earlier chunk. */
function lastClusterStart(text: string, end: number): number {
  if (clusterEnd(text, 0, end) === end) return -1;
  if (isControl(text.charCodeAt(end - 1))) return end;
  return clusterStart(text, characterBefore(text, end, 0), 0);
}

export function encoding(label: unknown, options: unknown): Converter<Uint8Array> {
  const page = builtin.page(label);
  const policy = toPolicy(toStreamOptions(options), ENCODE_MODES);
  const sink = new Sink();
  const encoder = new Encoder(page, policy, sink);
  let origin = 0;
  let openCluster = '';
  let firstHalf = '';
  encoder.substitutes.locate = (index) => origin + index;

  function convert(text: string, emit: (output: Uint8Array) => void): void {
    sink.reserve(text.length);
    encoder.write(text, 0, text.length);
    origin += text.length;
    flush(sink, emit);
  }

  return {
    write(chunk, emit) {
      const text = firstHalf + toText(chunk);
      const whole = text.length - Number(text.charCodeAt(text.length - 1) >> 10 === 0xd800 >> 10);
      firstHalf = text.slice(whole);
      const safe = policy.normalize ? lastClusterStart(text, whole) : whole;
      if (safe < 0) {
        openCluster += text.slice(0, whole);
      } else {
        convert(openCluster + text.slice(0, safe), emit);
        openCluster = text.slice(safe, whole);
      }
    },
    end: (emit) => convert(openCluster + firstHalf, emit),
  };
}

export function transcoding(from: unknown, to: unknown, options: unknown): Converter<Uint8Array> {
  const sink = new Sink();
  const transcoder = new Transcoder(toPlan(from, to, toStreamOptions(options)), sink);
  return {
    write(chunk, emit) {
      transcoder.write(toBytes(chunk));
      flush(sink, emit);
    },
    end(emit) {
      transcoder.end();
      flush(sink, emit);
    },
  };
}

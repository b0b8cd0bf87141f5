import { toOptions } from '../contract/arguments';
import type { TranscodeOptions } from '../contract/codec-types';
import { ENCODE_MODES } from '../contract/error-modes';
import { bytesIn, toByteSource } from '../contract/input-bytes';
import { toRangeAndPolicy } from '../contract/range';
import type { Bytes, BytesLike } from '../contract/types';
import { ByteQueue } from '../kernel/byte-queue';
import { canTranscode, transcodeRun } from '../kernel/bytes-to-bytes';
import { NO_FILL } from '../page/entries';
import type { AnyEncoding } from './any-encoding';
import { encodingOfBom } from './bom';
import { BLOCK_BYTES, Converter } from './converter';
import { type Plan, readerFor, toPlan } from './plan';

/** The longest input, in bytes, that the fast path `convertShortInput` accepts. */
export const SHORT_INPUT_BYTES = 4096;
/** If the output's size is only estimated, at most this many bytes are reserved in advance. */
const MAX_RESERVED_BYTES = 2 ** 31;

/**
 * Converts bytes from one encoding to another. Each may be a code page, Unicode or a plug-in.
 *
 * If `from` is UTF-8 or UTF-16, a leading byte-order mark (BOM) overrides it. For example, input
 * with a UTF-16 BOM is read as UTF-16 even if `from` is UTF-8. The BOM itself is removed. With the
 * option `ignoreBOM`, a BOM is treated as ordinary text instead.
 *
 * @param bytes The input. It is not changed.
 * @param from The encoding of the input, as a label or a `Codec`.
 * @param to The encoding of the result, as a label or a `Codec`.
 * @param options The range to convert, the error mode and more. The error mode applies both to
 *   reading and to writing.
 * @returns New bytes: a `Buffer` if the runtime has that class, and otherwise a `Uint8Array`.
 * @throws `DecodeError` for malformed input or an unassigned byte, and `EncodeError` for a
 *   character that `to` cannot encode, unless `options.errors` handles them. The `index` of both
 *   errors is a byte offset in the input.
 * @throws `ERR_UNKNOWN_ENCODING` if a label is unknown.
 */
export function transcode(
  bytes: BytesLike,
  from: AnyEncoding,
  to: AnyEncoding,
  options?: TranscodeOptions,
): Bytes {
  const source = toByteSource(bytes);
  const given = options === undefined ? undefined : toOptions(options);
  const { start, end, policy } = toRangeAndPolicy(source.length, ENCODE_MODES, given);
  const input = bytesIn(source, start, end);
  const plan = toPlan(from, to, policy, options);
  return (convertShortInput(input, plan) ?? convertInBlocks(input, plan, start)) as Bytes;
}

/**
 * The fast path for short input, where creating a `Converter` would take longer than converting.
 * Returns `undefined` in any of these cases:
 * - The input is too long, or has anything malformed or unmappable.
 * - A BOM must be read or written.
 * - The source or the target has no WebAssembly kernel.
 */
function convertShortInput(input: Uint8Array, plan: Plan): Uint8Array | undefined {
  const { source, target, writesBom } = plan;
  const hasBom = source.unicodeForm && encodingOfBom(input);
  const isPlain = input.length <= SHORT_INPUT_BYTES && !writesBom && !hasBom;
  if (!isPlain || !target.kernel || !canTranscode(source.kernel)) return undefined;
  const queue = new ByteQueue();
  const output = { target: target.kernel, queue, fill: NO_FILL, heldBackUnits: 0 };
  const { read, text } = transcodeRun(source.kernel, input, output, '', true);
  return read === input.length && !text ? queue.take() : undefined;
}

function convertInBlocks(input: Uint8Array, plan: Plan, origin: number): Uint8Array {
  const { source, target, writesBom } = plan;
  const { length } = input;
  const queue = new ByteQueue();
  // If both formats have a fixed number of bytes per code unit, the size of error-free output is
  // known. Reserving exactly that size lets `queue.take` return the result without a copy.
  const growth = source.fixedWidth && target.fixedWidth / source.fixedWidth;
  if (growth) queue.reserve(Math.ceil(growth * (length + (writesBom ? source.fixedWidth : 0))));
  const converter = new Converter(readerFor(plan), plan, queue, origin);
  const head = growth || length <= BLOCK_BYTES ? 0 : BLOCK_BYTES;
  if (head) {
    // Estimate the output size from the first block. Add 10%, so that the queue seldom has to grow.
    converter.write(input.subarray(0, head), false);
    queue.reserve(
      Math.min(Math.ceil((1.1 * queue.length * (length - head)) / head), MAX_RESERVED_BYTES),
    );
  }
  converter.write(bytesIn(input, head, length), true);
  return queue.take();
}

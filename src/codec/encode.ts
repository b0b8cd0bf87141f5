// The one-shot encoding functions, which codecs and registries share.
import { allocate } from '#platform';
import {
  ENCODE_MODES,
  type Policy,
  requireLength,
  STRICT,
  toOffset,
  toOptions,
  toSettings,
  toText,
  toView,
} from '../contract/arguments';
import type { Bytes, EncodeIntoResult } from '../contract/types';
import { Sink } from '../kernel/sink';
import { ENCODE_BLOCK, encodeClean, encodeUpToFault } from '../kernel/text-to-bytes';
import type { Page } from '../page/page';
import { clusterEnd, clusterStart, codePointIn } from './clusters';
import { PageWriter } from './page-writer';
import { SPELLER_REACH, spellerOf } from './speller';
import { fillOf, type Passage } from './substitutes';

export function passageOf(text: string, start: number, end: number): Passage {
  return { text, start, end, locate: (index) => index };
}

export function encode(page: Page, input: unknown, from: unknown, to: unknown): Bytes {
  const text = toText(input);
  // Reading absent options takes as long as encoding a short field.
  if (from === undefined && to === undefined)
    return encodeRange(page, text, 0, text.length, STRICT);
  const { start, end, policy } = toSettings(text.length, ENCODE_MODES, from, to);
  return encodeRange(page, text, start, end, policy);
}

function encodeRange(page: Page, text: string, start: number, end: number, policy: Policy): Bytes {
  const bytes = allocate(end - start);
  if (encodeClean(page, text, start, end, bytes, 0)) return bytes as Bytes;
  const fault = encodeUpToFault(page, text, start, end, bytes, 0, fillOf(page, policy));
  if (fault === end) return bytes as Bytes;
  // The writer starts early enough to spell what stands before the fault otherwise.
  let resumed = policy.normalize ? clusterStart(text, fault, start) : fault;
  if (spellerOf(page, policy)) resumed = Math.max(fault - SPELLER_REACH, start);
  const sink = new Sink(bytes, resumed - start);
  new PageWriter(page, policy, sink).writeOrThrow(passageOf(text, start, end), resumed, end);
  return sink.take() as Bytes;
}

export function encodeInto(
  page: Page,
  input: unknown,
  destination: unknown,
  givenOptions: unknown,
): EncodeIntoResult {
  const text = toText(input);
  const bytes = toView(destination, 'destination');
  const options = toOptions(givenOptions);
  const { start, end, policy } = toSettings(text.length, ENCODE_MODES, options);
  const offset = toOffset(options.offset, 'offset', 0, bytes.length);
  const room = bytes.length - offset;
  const stop = Math.min(end, start + room);
  const speller = spellerOf(page, policy);
  // A letter may yet be spelled otherwise, and the destination must not be touched past `written`.
  if (!policy.normalize && !speller) {
    const fault = encodeUpToFault(page, text, start, stop, bytes, offset, fillOf(page, policy));
    if (fault === stop) return { read: stop - start, written: stop - start };
  }
  const sink = new Sink();
  try {
    const writer = new PageWriter(page, policy, sink);
    // Where a loop goes on from `start`, the ³ of 10³ must still see its 10.
    const passage = passageOf(text, speller ? 0 : start, end);
    const reached = writer.writeOrThrow(passage, start, end, room);
    return { read: reached - start, written: sink.length };
  } finally {
    requireLength(bytes, offset + room, 'destination');
    bytes.set(sink.bytes, offset);
  }
}

/** Counts a block at a time, in flat memory. Unless it `throws`, a missing character makes it -1. */
function measure(page: Page, input: unknown, options: unknown, throws: boolean): number {
  const text = toText(input);
  const { start, end, policy } = toSettings(text.length, ENCODE_MODES, toOptions(options));
  const passage = passageOf(text, start, end);
  const sink = new Sink();
  const writer = new PageWriter(page, policy, sink);
  let count = 0;
  for (let at = start; at < end; sink.drop()) {
    const cut = Math.min(at + ENCODE_BLOCK, end);
    const splitsPair = codePointIn(text, cut - 1, end) > 0xffff;
    const { reached, stop } = writer.write(passage, at, clusterEnd(text, cut + +splitsPair, end));
    if (stop === 'missing' && throws) throw writer.substitutes.errorFor(passage, reached);
    if (stop === 'missing') return -1;
    count += sink.length;
    at = reached;
  }
  return count;
}

export function byteLength(page: Page, input: unknown, options: unknown): number {
  return measure(page, input, options, true);
}

export function canEncode(page: Page, input: unknown, options: unknown): boolean {
  return measure(page, input, options, false) >= 0;
}

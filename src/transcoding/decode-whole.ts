// Implements `decode` for any format, where the whole input is given in one call.
import { decodeUtf8 } from '#platform';
import { concatOrThrow } from '../codec/string-limit';
import type { DecodeOptions } from '../contract/codec-types';
import { DECODE_MODES } from '../contract/error-modes';
import { REPLACE_POLICY } from '../contract/error-policy';
import { bytesIn, toByteSource } from '../contract/input-bytes';
import { toRangeAndPolicy } from '../contract/range';
import { ChunkDecoder } from './chunk-decoder';
import type { Format } from './format';
import { readerFor, type SourcePlan, toSourcePlan } from './plan';

/** Decodes a complete input. `origin` is the offset that errors report for its first byte. */
export function decodeWhole(bytes: Uint8Array, plan: SourcePlan, origin: number): string {
  // Fast path: if all the input is well-formed UTF-8, the `errors` and `fallback` options have no
  // effect. Such input also cannot start with a UTF-16 byte-order mark.
  const wellFormedText = plan.source.unicodeForm === 'utf-8' && decodeUtf8(bytes);
  if (wellFormedText)
    return wellFormedText[0] === '\ufeff' && !plan.keepsBom
      ? wellFormedText.slice(1)
      : wellFormedText;
  let text = '';
  new ChunkDecoder(readerFor(plan), plan.onMalformed, origin).write(bytes, true, (part) => {
    text = concatOrThrow(text, [part]);
  });
  return text;
}

export function decodeLeniently(format: Format, bytes: Uint8Array): string {
  return decodeWhole(bytes, toSourcePlan(format, REPLACE_POLICY), 0);
}

/** Validates the arguments of the public `decode`, and decodes with the format's `Reader`. */
export function decodeWithReader(
  format: Format,
  input: unknown,
  startOrOptions: unknown,
  givenEnd: unknown,
  options: unknown,
): string {
  const source = toByteSource(input);
  const { start, end, policy } = toRangeAndPolicy(
    source.length,
    DECODE_MODES,
    startOrOptions,
    givenEnd,
    options,
  );
  const plan = toSourcePlan(format, policy, policy.given as DecodeOptions | undefined);
  return decodeWhole(bytesIn(source, start, end), plan, start);
}

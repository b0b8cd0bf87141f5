// The interfaces through which a `Writer` encodes text to any encoding. The writer applies the
// error policy, and an `Encoder` produces the bytes and adds them to the output `queue`. A run is
// the text that one call of `Encoder.run` encodes.
import type { ErrorPolicy } from '../contract/error-policy';
import type { ByteQueue } from '../kernel/byte-queue';
import type { UncommittedOutput } from '../kernel/replacement-cache';

/** Says which text an encoding can encode. `Page` is one implementation. */
export interface Repertoire {
  /** Every character that can be encoded alone, or `undefined` if they cannot be listed. */
  readonly characters: string | undefined;
  /** If `characters` is `undefined`, returns the characters that are worth testing one by one. */
  possibleCharacters?(): Iterable<string>;
  /** Returns `true` if the character can be encoded alone. */
  has(codePoint: number): boolean;
  /** Returns `true` if a short text, such as a replacement, can be encoded. */
  canEncode(text: string): boolean;
  /** Returns `true` if `byte` is a byte that has no character of its own. */
  isUnassigned(byte: number): boolean;
}

/** An encoding that text can be written in. */
export interface Target {
  readonly name: string;
  /**
   * Says which text can be encoded. It is `undefined` for a Unicode encoding, in which only a lone
   * surrogate is unmappable, so `normalize` and transliteration do not apply.
   */
  readonly repertoire: Repertoire | undefined;
  /** The byte-order mark. It is empty if the encoding has none. */
  readonly bom: readonly number[];
  /** The default of the option `bom`. */
  readonly writesBom: boolean;
  /** Creates the encoder for one conversion. It adds its bytes to `queue`. */
  createEncoder(policy: ErrorPolicy, queue: ByteQueue): Encoder;
  /**
   * An optional fast path of `encode`. Returns the same bytes as a `Writer`, or `undefined` if the
   * caller must use a `Writer` instead.
   */
  tryEncode?(text: string, start: number, end: number, policy: ErrorPolicy): Uint8Array | undefined;
  /**
   * An optional fast path of `encodeInto`, for text that has one byte for each code unit. Returns
   * `false` if it did not encode the whole range. It writes no byte that a `Writer` would not.
   */
  tryEncodeInto?(
    text: string,
    start: number,
    end: number,
    policy: ErrorPolicy,
    destination: Uint8Array,
    offset: number,
  ): boolean;
}

/**
 * The result of `Encoder.run`: the index that it `reached`, and the `length` of its bytes. `losses`
 * counts the characters that the encoder itself dropped or replaced, without the `Writer`.
 */
export interface EncodedRun extends UncommittedOutput {
  /**
   * Whether the run stopped before `end` because the next bytes depend on later text. If not, the
   * run either reached `end`, or stopped at a character that the encoder cannot encode.
   */
  readonly needsMore?: boolean;
}

/**
 * Turns text into bytes, and leaves every error mode to the `Writer`. Text is encoded in two steps,
 * `run` and `commit`, because an unmappable character can change the bytes before it. For example,
 * U+0308 after `u` turns the byte of `u` into the byte of `ü`.
 */
export interface Encoder {
  /** The most code units that `run` should be given at once. */
  readonly maxRunUnits: number;
  /**
   * Encodes `text` from `start` up to `end`, or up to the first character that it cannot encode.
   * `isLast` is `false` if text after `end` may still form one byte sequence with this text.
   */
  run(text: string, start: number, end: number, isLast: boolean): EncodedRun;
  /**
   * Adds to the queue the bytes of the last run, up to the index `end` in its text. It leaves out
   * the characters that do not fit in `maxBytes`, and returns the index that it reached.
   */
  commit(run: EncodedRun, end: number, maxBytes: number): number;
  /** Adds all of a replacement to the queue, or nothing. */
  writeReplacement(text: string, maxBytes: number): WriteStop;
  /** Returns `false` if the characters on both sides of `index` must be encoded together. */
  canEndAt?(run: EncodedRun, index: number): boolean;
  /**
   * Tells the encoder that the code unit `unit` always gets the replacement `text`, so that `run`
   * can write it without stopping, and add `losses` to its count. `run` must still stop at `unit`
   * if `mayCombine` returns `true` for the next code unit.
   */
  remember?(
    unit: number,
    text: string,
    losses: number,
    mayCombine: ((unit: number) => boolean) | undefined,
  ): void;
  /**
   * Writes any bytes that must end the output, such as a return to the initial shift state.
   * `commit` and `writeReplacement` must leave room for these bytes within their `maxBytes`.
   */
  close?(): void;
}

/**
 * Why writing stopped:
 * - `'done'`: everything was written, except text that must wait for the next chunk.
 * - `'full'`: the next character or replacement does not fit within the byte limit.
 * - `'unmappable'`: the next character is unmappable, and has no usable replacement.
 */
export type WriteStop = 'done' | 'full' | 'unmappable';

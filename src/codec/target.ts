// The interfaces through which the class `Writer` encodes text to any encoding. The writer applies
// the error policy. An `Encoder` produces the bytes, and adds them to a `queue` that collects the
// output. A run is the text that one call of `Encoder.run` encodes.
import type { ErrorPolicy } from '../contract/error-policy';
import type { ByteQueue } from '../kernel/byte-queue';
import type { UncommittedOutput } from '../kernel/replacement-cache';

/** Says which text an encoding can encode. `Page` is one implementation. */
export interface Repertoire {
  /** Every character that can be encoded alone, or `undefined` if they cannot be listed. */
  readonly characters: string | undefined;
  /** Lists characters that might be encodable. It is used only if `characters` is `undefined`. */
  possibleCharacters?(): Iterable<string>;
  /** Returns `true` if the character can be encoded alone. */
  has(codePoint: number): boolean;
  /** Returns `true` if a short text, such as a replacement, can be encoded. */
  canEncode(text: string): boolean;
  /** Returns `true` if `byte` is from 0 to 255 and does not decode to a character on its own. */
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
   * An optional fast path of `encodeInto`, for text in which each code unit encodes to one byte.
   * Returns `false` unless it encoded the whole range. It must write the same bytes as a `Writer`.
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
 * The result of `Encoder.run`. `reached` is the index of the first code unit that was not encoded.
 * `length` is the number of bytes produced. `losses` counts the characters that the encoder dropped
 * or replaced during the run. It excludes the characters that the `Writer` replaces afterwards.
 */
export interface EncodedRun extends UncommittedOutput {
  /**
   * Whether the run stopped early because the encoder must first see the text after the run's
   * `end`. Any other early stop means that the encoder cannot encode the character at `reached`.
   */
  readonly needsMore?: boolean;
}

/**
 * Turns text into bytes. It does not apply error modes, because the `Writer` does. `run` produces
 * bytes, and `commit` adds them to the output. The steps are separate so that the `Writer` can
 * discard the last bytes. For example, it discards the byte of `u` to write `u` + U+0308 as `ü`.
 */
export interface Encoder {
  /** The most code units that `run` should be given at once. */
  readonly maxRunUnits: number;
  /**
   * Encodes `text` from `start` up to `end`, or up to the first character that it cannot encode.
   * `isLast` is `false` if more text may follow `end`. The encoder may then leave the last
   * characters unencoded, if their bytes depend on the text that follows.
   */
  run(text: string, start: number, end: number, isLast: boolean): EncodedRun;
  /**
   * Adds the bytes of `run` to the queue, but only the bytes for the text before the index `end`.
   * It adds at most `maxBytes` bytes, and never adds part of a character. Returns the index of the
   * first code unit whose bytes were not added.
   */
  commit(run: EncodedRun, end: number, maxBytes: number): number;
  /** Adds all the bytes of the replacement `text` to the queue, or else none of them. */
  writeReplacement(text: string, maxBytes: number): WriteStop;
  /**
   * Returns `false` if `run` cannot be cut at `index`, because the cut would split a sequence of
   * characters that are encoded together.
   */
  canEndAt?(run: EncodedRun, index: number): boolean;
  /**
   * Lets the encoder cache `text` as the replacement for the unmappable code unit `unit`. `run` may
   * then write `text` instead of stopping at `unit`. Each such replacement counts as `losses` lost
   * characters in the result of `run`.
   *
   * `mayCombine` tests whether a code unit may be a combining mark. If such a code unit follows
   * `unit`, `run` must still stop at `unit`.
   */
  remember?(
    unit: number,
    text: string,
    losses: number,
    mayCombine: ((unit: number) => boolean) | undefined,
  ): void;
  /**
   * Writes any bytes that must end the output, such as ISO-2022-JP's escape sequence back to ASCII.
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

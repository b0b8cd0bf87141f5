// The one interface that code pages, UTF-8, UTF-16 and plug-ins implement. Looking up a label gives
// a `Format`. Callers ask it for what they need, and never for its class.
//
// A format supplies only the parts that know its bytes: a `Reader` and a `Decoder` for decoding,
// and an `Encoder` and a `Repertoire` for encoding. Chunks and error policies are handled once for
// all formats, by `ChunkDecoder`, `Converter`, malformed.ts, `Writer` and `ChunkWriter`.
import type { IndexMapper } from '../codec/replacements';
import type { Target } from '../codec/target';
import type { ErrorPolicy } from '../contract/error-policy';
import type { ByteQueue } from '../kernel/byte-queue';
import type { KernelEncoding, RunResult, UnicodeForm } from '../kernel/bytes-to-bytes';
import type { Page } from '../page/page';

/** A way to store characters as bytes. `Target` has the part that is about encoding. */
export interface Format extends Target {
  /** Whether the Latin letters have the same bytes as in ASCII. */
  readonly isAsciiBased: boolean;
  /** The number of bytes for each UTF-16 code unit of the text, or 0 if that number varies. */
  readonly fixedWidth: number;
  /** Whether the bytes of two texts in a row can be read as a third text. */
  readonly mayMerge?: boolean | undefined;
  /** How WebAssembly reads and writes the format, if it can. */
  readonly kernel?: KernelEncoding;
  /** The table, if each byte is one character. */
  readonly page?: Page;
  /** It is set for UTF-8 and UTF-16. When they are read, a byte-order mark overrides the format. */
  readonly unicodeForm?: UnicodeForm;
  /**
   * Creates the reader for one input. The reader does not look for another format's BOM. A Unicode
   * plug-in removes its own, unless `keepsBom` is set.
   */
  createReader(keepsBom?: boolean): Reader;
  /** An optional fast path of `decode`, which takes the user's raw arguments. */
  decode?(input: unknown, startOrOptions: unknown, end: unknown, options: unknown): string;
  /** Returns the UTF-16 code unit at the offset `at`, if the format stores such units. */
  unitAt?(bytes: Uint8Array, at: number): number;
  /** Encodes any text without an error mode, if the format can write even a lone surrogate. */
  writeUnchecked?(text: string, queue: ByteQueue): void;
}

/**
 * Splits one input into segments. Each format has a reader. Other readers follow a byte-order mark,
 * read UTF-8 mixed with a code page, or detect the encoding.
 */
export interface Reader {
  /**
   * Returns the segment that begins at `start`, which must be where the previous segment ended.
   * `isLast` is true if `block` is the end of the input. If it is false, the reader may return an
   * empty segment to ask for more input.
   */
  next(block: Uint8Array, start: number, isLast: boolean): Segment;
}

/** A range of bytes that are all in one format. It never ends inside a character. */
export interface Segment {
  /** It is `undefined` for a byte-order mark, and may be so for an empty segment. */
  readonly decoder: Decoder | undefined;
  readonly end: number;
}

/** Decodes the bytes of a segment. It leaves the error mode to its caller. */
export interface Decoder {
  readonly format: Format;
  /**
   * Returns a positive number if a well-formed character starts at `at`, the negated size of a
   * malformed sequence, or 0 if `bytes` ends inside the character. `preserves` says whether the
   * error mode is `'preserve'`.
   */
  measure(bytes: Uint8Array, at: number, preserves?: boolean): number;
  /** Decodes one or more characters from `start` on. It stops near `end`, or at malformed input. */
  read(bytes: Uint8Array, start: number, end: number): RunResult;
  /**
   * Returns a function that converts an index in `text` to an offset in the input. `text` is the
   * end of what has just been read, and `endOffset` is the offset after its last byte.
   */
  locate(text: string, endOffset: number): IndexMapper;
  /** Returns the text for a malformed sequence under `'preserve'`, if it is not one unit a byte. */
  preserve?(sequence: Uint8Array): string | undefined;
  /** An optional fast path for a whole segment, whose offset in the whole input is `origin`. */
  tryDecode?(bytes: Uint8Array, policy: ErrorPolicy, origin: number): string | undefined;
}

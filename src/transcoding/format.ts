// The one interface that code pages, UTF-8, UTF-16 and plug-ins implement. Looking up a label gives
// a `Format`. Callers use its members, and never test which class it has.
//
// A format supplies only the code that is specific to its encoding, such as a `Reader` and a
// `Decoder`. Except in a format's optional fast paths, shared classes handle chunks and error
// policies. `ChunkDecoder` decodes, `Writer` and `ChunkWriter` encode, and `Converter` does both.
import type { IndexMapper } from '../codec/replacements';
import type { Target } from '../codec/target';
import type { ErrorPolicy } from '../contract/error-policy';
import type { ByteQueue } from '../kernel/byte-queue';
import type { KernelEncoding, RunResult, UnicodeForm } from '../kernel/bytes-to-bytes';
import type { Page } from '../page/page';

/** A way to store characters as bytes. The members that turn text into bytes are in `Target`. */
export interface Format extends Target {
  /** Whether the Latin letters have the same bytes as in ASCII. */
  readonly isAsciiBased: boolean;
  /** The number of bytes for each UTF-16 code unit of the text, or 0 if that number varies. */
  readonly fixedWidth: number;
  /** Whether the last bytes of one text and the first bytes of the next may form one character. */
  readonly mayMerge?: boolean | undefined;
  /** The value that identifies the format to the WebAssembly kernels. A plug-in has none. */
  readonly kernel?: KernelEncoding;
  /** The table of a code page. Other formats have none. */
  readonly page?: Page;
  /** Which of UTF-8, UTF-16LE and UTF-16BE this format is. Other formats have none. */
  readonly unicodeForm?: UnicodeForm;
  /**
   * Creates the reader for one input. The readers of UTF-8 and UTF-16 treat a BOM as ordinary text.
   * The reader of a Unicode plug-in, such as UTF-32, skips a leading BOM unless `keepsBom` is set.
   */
  createReader(keepsBom?: boolean): Reader;
  /** An optional fast path of the public function `decode`. It must validate its arguments. */
  decode?(input: unknown, startOrOptions: unknown, end: unknown, options: unknown): string;
  /** Returns the code unit whose two bytes start at `at`. Only UTF-16 has this method. */
  unitAt?(bytes: Uint8Array, at: number): number;
  /**
   * Adds the bytes of `text` to `queue`, and applies no error mode. Only UTF-8 and UTF-16 have this
   * method, because they can write any text, even a lone surrogate.
   */
  writeUnchecked?(text: string, queue: ByteQueue): void;
}

/**
 * Splits one input into segments. Each format has its own reader. There are also readers that
 * choose the format: by a byte-order mark, between UTF-8 and a code page, or by detection.
 */
export interface Reader {
  /**
   * Returns the segment of `block` that begins at `start`, which must be the first byte that no
   * earlier segment has covered. `isLast` means that no input follows `block`. If more input
   * follows, the reader may return an empty segment to wait for it.
   */
  next(block: Uint8Array, start: number, isLast: boolean): Segment;
}

/**
 * A range of bytes in one format. A segment never ends in the middle of a character, unless the
 * input itself ends there.
 */
export interface Segment {
  /** Decodes the segment. Without a decoder, the segment is empty or is a BOM to be skipped. */
  readonly decoder: Decoder | undefined;
  readonly end: number;
}

/** Decodes the bytes of a segment. Except in `tryDecode`, the caller applies the error mode. */
export interface Decoder {
  readonly format: Format;
  /**
   * Examines the bytes that start at `at`, and returns:
   * - a positive number if they start with a well-formed character;
   * - `-n` if they start with a malformed sequence of `n` bytes;
   * - 0 if `bytes` ends in the middle of a character.
   *
   * `preserves` is `true` in the error mode `'preserve'`. UTF-8 then counts the three bytes of an
   * encoded surrogate as one malformed sequence instead of three.
   */
  measure(bytes: Uint8Array, at: number, preserves?: boolean): number;
  /**
   * Decodes one or more characters, starting at `start`, and stops before any malformed bytes.
   *
   * `end` must be within the segment, but is not an exact limit. The method may stop earlier, or
   * read past `end` to finish a character. A plug-in may even read to the end of the segment.
   */
  read(bytes: Uint8Array, start: number, end: number): RunResult;
  /**
   * Returns a function that converts an index in `text` to a byte offset in the whole input. `text`
   * must be the text that was just decoded, or a suffix of that text. `endOffset` is the offset
   * after the last byte that was decoded.
   */
  locate(text: string, endOffset: number): IndexMapper;
  /**
   * Returns the text that stands for a malformed sequence in the error mode `'preserve'`. If the
   * result is `undefined`, the caller turns each byte into the lone surrogate `0xDC00 + byte`.
   */
  preserve?(sequence: Uint8Array): string | undefined;
  /**
   * An optional fast path that decodes a whole segment, or returns `undefined` if the caller must
   * use `read` instead. `origin` is the offset of `bytes` in the whole input.
   */
  tryDecode?(bytes: Uint8Array, policy: ErrorPolicy, origin: number): string | undefined;
}

// Writes text as UTF-8 or UTF-16. A lone surrogate is the only thing that they cannot encode.
import { encodeUtf8 } from '#platform';
import { codePointIn, previousCharacterStart } from '../codec/clusters';
import type { WriteResult } from '../codec/page-writer';
import { describeUnmappable, type IndexMapper, type TextRange } from '../codec/replacements';
import { type ErrorPolicy, requireString } from '../contract/arguments';
import { EncodeError, showCharacter } from '../contract/errors';
import { adviceOnOptions } from '../contract/typos';
import type { ByteQueue } from '../kernel/byte-queue';
import { utf8Size } from '../kernel/utf8';
import { isSurrogate } from '../page/page';
import type { UnicodeFormat } from './formats';
import type { TargetPlan } from './plan';

/** Matches a lone surrogate. Because of the `u` flag, a valid surrogate pair does not match. */
const LONE_SURROGATE = /[\ud800-\udfff]/u;

export class UnicodeWriter {
  private readonly format: UnicodeFormat;
  private readonly policy: ErrorPolicy;

  /** If `writesBom` is true, the constructor immediately adds a byte-order mark to `queue`. */
  constructor(
    { target, onUnmappable, writesBom }: TargetPlan,
    private readonly queue: ByteQueue,
  ) {
    this.format = target as UnicodeFormat;
    this.policy = onUnmappable;
    if (writesBom) queue.push(this.format.bom);
  }

  /**
   * Adds the text between `start` and `end` to the queue, but no more than `room` bytes. It never
   * writes part of a character, or part of the text that replaces a lone surrogate.
   */
  write(range: TextRange, start: number, end: number, room = Infinity): WriteResult {
    const { text } = range;
    const capacity = this.queue.length + room;
    let at = start;
    for (;;) {
      const limit = room === Infinity ? end : this.endOfFitting(text, at, end, capacity);
      at += this.writeUpToLoneSurrogate(text.slice(at, limit));
      if (at === end) return { reached: at, stop: 'done' };
      if (this.queue.length === capacity || !isSurrogate(codePointIn(text, at, end)))
        return { reached: at, stop: 'full' };
      const replacementText = this.replacementFor(range, at);
      if (replacementText === undefined) return { reached: at, stop: 'unmappable' };
      if (
        this.endOfFitting(replacementText, 0, replacementText.length, capacity) <
        replacementText.length
      )
        return { reached: at, stop: 'full' };
      this.format.write(replacementText, this.queue);
      at++;
    }
  }

  /**
   * Calls `write`, and returns the index in the text where writing stopped. Throws an `EncodeError`
   * for a lone surrogate that the error mode does not handle.
   */
  writeOrThrow(range: TextRange, start: number, end: number, room = Infinity): number {
    const { reached, stop } = this.write(range, start, end, room);
    if (stop !== 'unmappable') return reached;
    const problem = describeUnmappable(this.format.name, range, reached);
    const advice =
      adviceOnOptions(this.policy.given, ['errors']) ??
      "Set errors to 'replace' with a well-formed replacement, or to 'preserve'";
    throw new EncodeError(
      `${problem.encoding} cannot encode the lone surrogate ${showCharacter(problem.codePoint)} at index ` +
        `${problem.index}. ${advice}`,
      problem,
    );
  }

  /**
   * Finds how much of `text`, from `start` to `end`, can be encoded before the queue would exceed
   * `capacity` bytes. Returns the index after the last character that fits.
   */
  private endOfFitting(text: string, start: number, end: number, capacity: number): number {
    let length = this.queue.length;
    let at = start;
    while (at < end) {
      const codePoint = codePointIn(text, at, end);
      const units = codePoint > 0xffff ? 2 : 1;
      length += this.format.fixedWidth * units || utf8Size(codePoint);
      if (length > capacity) break;
      at += units;
      // Stop after a lone surrogate. It may be replaced by text whose size is not known here.
      if (isSurrogate(codePoint)) break;
    }
    return at;
  }

  /** Writes `text` up to its first lone surrogate, and returns the number of code units written. */
  private writeUpToLoneSurrogate(text: string): number {
    const surrogate = text.search(LONE_SURROGATE);
    const wellFormed = surrogate < 0 ? text : text.slice(0, surrogate);
    const bytes = this.format.name === 'utf-8' && encodeUtf8(wellFormed);
    if (bytes) this.queue.append(bytes);
    else this.format.write(wellFormed, this.queue);
    return wellFormed.length;
  }

  /**
   * Returns the text to write for the lone surrogate at `at`, as the error mode decides. Returns
   * `undefined` if the surrogate must be reported as an error.
   */
  private replacementFor(range: TextRange, at: number): string | undefined {
    const { errors, replacement = '\ufffd' } = this.policy;
    if (errors === 'preserve') return range.text[at];
    if (errors === 'ignore') return '';
    if (errors === 'strict' || errors === 'html') return undefined;
    const replacementText =
      errors === 'replace'
        ? replacement
        : requireString(
            errors(describeUnmappable(this.format.name, range, at)),
            "A handler's result",
          );
    return LONE_SURROGATE.test(replacementText) ? undefined : replacementText;
  }
}

/** Writes text that arrives in chunks, each of which ends with a whole character. */
export class UnicodeChunkWriter {
  private readonly writer: UnicodeWriter;
  /**
   * The last character that was written. If a lone surrogate comes next, the error handler gets
   * this character as its `before` context.
   */
  private before = '';
  /**
   * A lone surrogate that ended the previous chunk, or `''`. It is not written until more text
   * arrives, because an error handler must be told which character follows the surrogate.
   */
  private waiting = '';
  private waitingIndex = 0;

  constructor(plan: TargetPlan, queue: ByteQueue) {
    this.writer = new UnicodeWriter(plan, queue);
  }

  write(chunk: string, locate: IndexMapper): void {
    if (!chunk) return;
    const endsInLoneSurrogate = /[\ud800-\udfff]$/u.test(chunk.slice(-2));
    this.writeAllBut(Number(endsInLoneSurrogate), chunk, locate(0) - this.waiting.length);
    this.waitingIndex = locate(chunk.length - 1);
  }

  /** Call this at the end of the input, to write any lone surrogate that ended the last chunk. */
  flush(): void {
    this.writeAllBut(0, '', this.waitingIndex);
  }

  /**
   * Writes the text `this.waiting + chunk`, but holds back its last `keptUnits` code units as the
   * new `this.waiting`. `index` is the position of that text in the whole input.
   */
  private writeAllBut(keptUnits: number, chunk: string, index: number): void {
    const start = this.before.length;
    const text = this.before + this.waiting + chunk;
    const end = text.length - keptUnits;
    const locate: IndexMapper = (at) => index + at - start;
    this.writer.writeOrThrow({ text, start: 0, end: text.length, locate }, start, end);
    this.before = text.slice(Math.max(previousCharacterStart(text, end, 0), 0), end);
    this.waiting = text.slice(end);
  }
}

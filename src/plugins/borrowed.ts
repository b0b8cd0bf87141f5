// Builds an engine from one of iconv-lite's multi-byte tables.
//
// iconv-lite reports no errors. It writes a "substitute" instead: U+FFFD for invalid bytes, and `?`
// for an unmappable character. So the engine lets iconv-lite convert all the input, and searches
// the output for a substitute. If there is a substitute, the engine locates the error by converting
// one character at a time. Short input is always decoded one character at a time.
import { characterAt } from '../codec/clusters';
import { Memo } from '../page/memo';
import { type Decode, type Encode, type Engine, joinBytes, wholeCharacters } from './engine';
import type { IconvDecoder, IconvLiteInternals } from './iconv-lite-module';

const REPLACEMENT_CHARACTER = '\ufffd';
const QUESTION_MARK = 0x3f;
/**
 * The key is the name of a table. The value is a character that the engine treats as unmappable,
 * because iconv-lite would write the bytes of a different character for it.
 */
const MISENCODED: Readonly<Record<string, string>> = { gb18030: '\ue5e5', gbk: '\ue7c7' };
/** Up to this many bytes, a cache lookup for each character is faster than calling iconv-lite. */
const MAX_SHORT_BYTES = 32;

/**
 * Returns `true` if the four bytes at `at` have the form of a GB 18030 character, but lie outside
 * the two ranges that the standard assigns. iconv-lite decodes them to surrogates, not to U+FFFD.
 */
function isOutsideGb18030(bytes: Uint8Array, at: number): boolean {
  const second = bytes[at + 1] - 0x30;
  if (bytes[at] < 0x84 || second < 0 || second > 9) return false;
  const [third, fourth] = [bytes[at + 2] - 0x81, bytes[at + 3] - 0x30];
  const pointer = (((bytes[at] - 0x81) * 10 + second) * 126 + third) * 10 + fourth;
  const isInRange = pointer < 39_420 || (pointer >= 189_000 && pointer < 1_237_576);
  return third >= 0 && fourth >= 0 && fourth <= 9 && !isInRange;
}

function countOf<Item>(item: Item, list: { indexOf(item: Item, from: number): number }): number {
  let count = 0;
  for (let at = list.indexOf(item, 0); at >= 0; at = list.indexOf(item, at + 1)) count++;
  return count;
}

export class BorrowedTable implements Engine {
  /** Caches the result of `decodeCharacter` for each sequence of one or two bytes. */
  private readonly shortCharacters = new Map<number, string | null>();
  private readonly encodable = new Memo((text: string) => !!this.tryEncode(text));

  /** `key` is iconv-lite's name for the table. iconv-lite loads the table on its first use. */
  constructor(
    private readonly iconv: IconvLiteInternals,
    private readonly key: string,
  ) {}

  readonly decode: Decode = (bytes, start, end, state, isLast) => {
    let [at, output] = [start, ''];
    if (end - start > MAX_SHORT_BYTES) {
      const decoder = this.createDecoder();
      const window = bytes.subarray(start, end);
      const text = decoder.write(window);
      if (!this.isSuspect(text, window))
        [at, output] = [end - ((decoder.prevBytes ?? decoder.prevBuf)?.length ?? 0), text];
    }
    while (at < end) {
      let char: string | null = '';
      let next = at;
      while (char === '' && next < end) char = this.characterOf(bytes, at, ++next);
      // Report only the first byte as invalid. Decoding resumes at the second, as in iconv-lite.
      if (!char)
        return { read: at - start, output, invalid: Number(char === null || isLast), state };
      output += char;
      at = next;
    }
    return { read: at - start, output, invalid: 0, state };
  };

  readonly encode: Encode = (source, start, end, state, isLast) => {
    const text = wholeCharacters(source, start, end, isLast);
    // Unmappable characters often come in a row, and calling iconv-lite for each would be slow. So
    // encode the whole text only if the cache `encodable` accepts the first character.
    const parts =
      (!text || this.encodable.get(characterAt(text, 0, text.length))) && this.tryEncode(text);
    if (parts) {
      // If the text ends in a letter that a combining mark could change, iconv-lite holds the
      // letter back. An example is Ê in Big5-HKSCS. `parts[1]` then has the letter's bytes. If more
      // text may follow, leave the letter unread.
      const waits = parts.length > 1 && !isLast;
      const output = waits ? parts[0] : joinBytes(parts);
      return { read: text.length - Number(waits), output, invalid: 0, state };
    }
    let read = 0;
    for (let previous = ''; read < text.length; read += previous.length) {
      const char = characterAt(text, read, text.length);
      if (!this.encodable.get(char) && !this.encodable.get(previous + char)) break;
      previous = char;
    }
    const output = joinBytes((read && this.tryEncode(text.slice(0, read))) || []);
    return { read, output, invalid: 1, state };
  };

  /** Creates a decoder whose substitute is U+FFFD, even if the user has configured another one. */
  private createDecoder(): IconvDecoder {
    const decoder = this.iconv.getDecoder(this.key);
    decoder.defaultCharUnicode = REPLACEMENT_CHARACTER;
    return decoder;
  }

  /**
   * Encodes `text`, or returns `undefined` if a character is unmappable. The result is normally
   * `[bytes]`. If iconv-lite held some bytes back until `encoder.end()`, it is `[bytes, heldBack]`.
   */
  private tryEncode(text: string): Uint8Array[] | undefined {
    const misencoded = MISENCODED[this.key];
    if (misencoded && text.includes(misencoded)) return undefined;
    const encoder = this.iconv.getEncoder(this.key);
    encoder.defaultCharSingleByte = QUESTION_MARK;
    const [bytes, rest] = [encoder.write(text), encoder.end()];
    if (rest?.includes(QUESTION_MARK)) return undefined;
    if (countOf(QUESTION_MARK, bytes) !== countOf('?', text)) return undefined;
    return rest?.length ? [bytes, rest] : [bytes];
  }

  /** Returns `true` if `text`, which iconv-lite has decoded from `bytes`, may hide an error. */
  private isSuspect(text: string, bytes: Uint8Array): boolean {
    if (text.includes(REPLACEMENT_CHARACTER)) return true;
    if (this.key !== 'gb18030' || !/[\udc00-\udfff]/.test(text)) return false;
    for (let at = 0; at + 3 < bytes.length; at++) if (isOutsideGb18030(bytes, at)) return true;
    return false;
  }

  private characterOf(bytes: Uint8Array, start: number, end: number): string | null {
    if (end - start > 2) return this.decodeCharacter(bytes.subarray(start, end));
    const index = end - start === 1 ? bytes[start] : 256 * (bytes[start] + 1) + bytes[start + 1];
    let char = this.shortCharacters.get(index);
    if (char === undefined) {
      char = this.decodeCharacter(bytes.subarray(start, end));
      this.shortCharacters.set(index, char);
    }
    return char;
  }

  /** Returns the text of one character, `''` if it is incomplete, or `null` if it is invalid. */
  private decodeCharacter(bytes: Uint8Array): string | null {
    const text = this.createDecoder().write(bytes);
    // GB 18030 can encode U+FFFD itself. So accept `text` if it encodes back to `bytes`.
    const isReal =
      !this.isSuspect(text, bytes) || this.tryEncode(text)?.[0].join() === bytes.join();
    return isReal ? text : null;
  }
}

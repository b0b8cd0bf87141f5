// Validates a list of entries, and builds an engine from it.
import { isIntegerUpTo } from '../contract/arguments';
import { hex, show } from '../contract/errors';
import { invalidTable } from '../page/table';
import { LONE_SURROGATE } from '../transcoding/unicode-encoder';
import { ByteTrie } from './byte-trie';
import type { Engine } from './engine';
import { TextTrie } from './text-trie';

/** The most bytes, and the most code units, that an entry may have. */
const MAX_ENTRY_LENGTH = 255;

export function showBytes(bytes: ArrayLike<number>): string {
  return Array.from(bytes, (byte) => hex(byte, 2)).join(' ');
}

/** Returns the bytes of an entry as a list, or `undefined` if they have the wrong type. */
function listOf(bytes: unknown): unknown[] | undefined {
  if (typeof bytes === 'number') return [bytes];
  // A wider array is refused, because it is unclear whether its elements or its bytes are meant.
  const isByteArray = ArrayBuffer.isView(bytes) && (bytes as Uint8Array).BYTES_PER_ELEMENT === 1;
  return Array.isArray(bytes) || isByteArray ? Array.from(bytes as ArrayLike<unknown>) : undefined;
}

function toEntry(entry: unknown, index: number): [bytes: Uint8Array, text: string] {
  const invalidEntry = (problem: string): Error => invalidTable(`Entry ${index} must ${problem}`);
  if (!Array.isArray(entry) || entry.length !== 2)
    throw invalidEntry(`be a pair [bytes, text], such as [[0x1b, 0x65], '€']`);
  const [given, text] = entry;
  const bytes = listOf(given);
  if (!bytes) throw invalidEntry(`start with a byte or an array of bytes, not ${show(given)}`);
  const wrong = bytes.findIndex((byte) => !isIntegerUpTo(byte, 0xff));
  if (wrong >= 0)
    throw invalidEntry(`list each byte as an integer from 0 to 255, not ${show(bytes[wrong])}`);
  if (typeof text !== 'string' || LONE_SURROGATE.test(text))
    throw invalidEntry(`end with a string that has no lone surrogate, not ${show(text)}`);
  if ([bytes, text].some(({ length }) => length === 0 || length > MAX_ENTRY_LENGTH))
    throw invalidEntry(`have from 1 to ${MAX_ENTRY_LENGTH} bytes, and as many code units`);
  return [Uint8Array.from(bytes as number[]), text];
}

export function engineOfEntries(given: Iterable<unknown>): Engine {
  const decoder = new ByteTrie();
  const entries = Array.from(given, toEntry).filter(([bytes, text], index) => {
    // As in the table of a code page, U+FFFD means that the bytes are unassigned.
    if (text === '\ufffd') return false;
    const earlier = decoder.add(bytes, text);
    if (earlier === text) return true;
    throw invalidTable(
      `Entry ${index} defines ${showBytes(bytes)} as ${show(text)}, but an earlier entry defines it as ${show(earlier)}`,
    );
  });
  if (!entries.length) throw invalidTable('The encoding has no entries');
  const encoder = new TextTrie(entries, decoder);
  const characters = entries.map(([, text]) => text).filter((text) => [...text].length === 1);
  return {
    decode: (bytes, start, end, _state, isLast) => decoder.decode(bytes, start, end, isLast),
    encode: (text, start, end, state, isLast) => encoder.encode(text, start, end, state, isLast),
    characters: [...new Set(characters)].join(''),
  };
}

// Validates the user's list of `[bytes, text]` entries, and builds an engine from it. The engine
// decodes with a `ByteTrie`, and encodes with a `TextTrie`.
import { isIntegerUpTo } from '../contract/arguments';
import { hex, show } from '../contract/errors';
import type { MultiByteEntry } from '../contract/plugin-types';
import { invalidTable } from '../page/table';
import { LONE_SURROGATE } from '../transcoding/unicode-encoder';
import { ByteTrie } from './byte-trie';
import { type Engine, isByteList } from './engine';
import { TextTrie } from './text-trie';

/** The most bytes, and the most code units, that an entry may have. */
const MAX_ENTRY_LENGTH = 255;

export function showBytes(bytes: ArrayLike<number>): string {
  return Array.from(bytes, (byte) => hex(byte, 2)).join(' ');
}

type Entry = readonly [bytes: Uint8Array, text: string, use: MultiByteEntry[2]];

function toEntry(entry: unknown, index: number): Entry {
  const invalidEntry = (problem: string): Error => invalidTable(`Entry ${index} must ${problem}`);
  if (!Array.isArray(entry) || entry.length < 2 || entry.length > 3)
    throw invalidEntry(`be a pair [bytes, text], such as [[0x1b, 0x65], '€']`);
  const [given, text, use] = entry;
  if (![undefined, 'decodeOnly', 'encodeOnly'].includes(use))
    throw invalidEntry(
      `have 'decodeOnly', 'encodeOnly' or nothing after its text, not ${show(use)}`,
    );
  if (typeof given !== 'number' && !isByteList(given))
    throw invalidEntry(`start with a byte or an array of bytes, not ${show(given)}`);
  const bytes = typeof given === 'number' ? [given] : Array.from(given);
  const wrong = bytes.findIndex((byte) => !isIntegerUpTo(byte, 0xff));
  if (wrong >= 0)
    throw invalidEntry(`list each byte as an integer from 0 to 255, not ${show(bytes[wrong])}`);
  if (typeof text !== 'string' || LONE_SURROGATE.test(text))
    throw invalidEntry(`have as its text a string with no lone surrogate, not ${show(text)}`);
  if ([bytes, text].some(({ length }) => length === 0 || length > MAX_ENTRY_LENGTH))
    throw invalidEntry(
      `have from 1 to ${MAX_ENTRY_LENGTH} bytes, and a text of 1 to ${MAX_ENTRY_LENGTH} code units`,
    );
  return [Uint8Array.from(bytes as number[]), text, use];
}

export function engineOfEntries(given: Iterable<unknown>): Engine {
  const decoder = new ByteTrie();
  const entries = Array.from(given, toEntry).filter(([bytes, text, use], index) => {
    // As in the table of a code page, U+FFFD means that the bytes are unassigned.
    if (text === '\ufffd') return false;
    if (use === 'encodeOnly') return true;
    const earlier = decoder.add(bytes, text);
    if (earlier === text) return true;
    throw invalidTable(
      `Entry ${index} defines ${showBytes(bytes)} as ${show(text)}, but an earlier entry defines it as ${show(earlier)}`,
    );
  });
  if (!entries.length) throw invalidTable('The encoding has no entries');
  for (const [bytes, text, use] of entries) {
    if (use === 'encodeOnly' && decoder.decode(bytes, 0, bytes.length, true).invalid)
      throw invalidTable(`${show(text)} encodes to ${showBytes(bytes)}, which no entry decodes`);
  }
  const encodable = entries.filter(([, , use]) => use !== 'decodeOnly');
  const encoder = new TextTrie(encodable, decoder);
  const characters = encodable.map(([, text]) => text).filter((text) => [...text].length === 1);
  return {
    decode: (bytes, start, end, _state, isLast) => decoder.decode(bytes, start, end, isLast),
    encode: (text, start, end, state, isLast) => encoder.encode(text, start, end, state, isLast),
    characters: [...new Set(characters)].join(''),
    mayMerge: encodable.some(([bytes]) => decoder.follow(0, bytes, false)),
  };
}

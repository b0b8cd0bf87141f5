// Reads compiled gettext message files (`.mo`), which supply real text in many languages.
import { readFileSync } from 'node:fs';

// The byte offsets of three 32-bit fields in the header of a `.mo` file.
const MESSAGE_COUNT_FIELD = 8;
const ORIGINALS_TABLE_FIELD = 12;
const TRANSLATIONS_TABLE_FIELD = 16;
/**
 * A gettext `.mo` file has two tables that locate its strings: one for the originals, and
 * one for the translations. Each entry is two 32-bit numbers: the length of a string, then
 * its offset in the file.
 */
const TABLE_ENTRY_BYTES = 8;

/**
 * Returns each message of a little-endian `.mo` file with its translation, both as raw bytes.
 * The first pair is not a message: its translation is the metadata, which names the encoding.
 */
export function readGettextMessages(file: string): [original: Buffer, translation: Buffer][] {
  const bytes = readFileSync(file);
  const stringAt = (tableField: number, index: number): Buffer => {
    const entry = bytes.readUInt32LE(tableField) + TABLE_ENTRY_BYTES * index;
    const length = bytes.readUInt32LE(entry);
    const start = bytes.readUInt32LE(entry + 4);
    return bytes.subarray(start, start + length);
  };
  return Array.from({ length: bytes.readUInt32LE(MESSAGE_COUNT_FIELD) }, (_, index) => [
    stringAt(ORIGINALS_TABLE_FIELD, index),
    stringAt(TRANSLATIONS_TABLE_FIELD, index),
  ]);
}

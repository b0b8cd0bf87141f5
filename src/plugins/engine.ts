// An engine is the part of a plug-in that knows its bytes. It may be built from a list of
// `[bytes, text]` entries, from the user's code or from iconv-lite. `PluginFormat` wraps an engine,
// and makes a format of it.
//
// An engine's functions have no side effects: they return a new `State`, and never change the old
// one. So callers can convert any part of the input again, for example to find the byte offset of
// a character, or to find how much text fits in a buffer.

import { allocate } from '#platform';
import { characterBoundary } from '../codec/clusters';
import { ByteQueue } from '../kernel/byte-queue';

export type Sequence = string | Uint8Array;

/** What an engine remembers between calls. It is `undefined` at the start of a conversion. */
export type State = unknown;

export interface Converted<Output extends Sequence> {
  /** The number of bytes or code units that were converted. */
  readonly read: number;
  /** The converted text or bytes. The user may keep the bytes, so never reuse their memory. */
  readonly output: Output;
  /**
   * The number of invalid bytes when decoding, or 1 for an unmappable character when encoding. It
   * is 0 if there was no error. An error starts at the index `start + read` in the input.
   */
  readonly invalid: number;
  readonly state: State;
}

/**
 * Converts `input` from `start` up to `end`, or up to the first error. `isLast` means that no input
 * follows `end`. If `isLast` is false, the function may leave the end of the input unread, because
 * it needs to see what follows. An example is the first byte of a two-byte character.
 */
export type Convert<Input extends Sequence, Output extends Sequence> = (
  input: Input,
  start: number,
  end: number,
  state: State,
  isLast: boolean,
) => Converted<Output>;

export type Decode = Convert<Uint8Array, string>;
export type Encode = Convert<string, Uint8Array>;

export interface Engine {
  readonly decode: Decode;
  /** It is `undefined` if the encoding can only be decoded. */
  readonly encode: Encode | undefined;
  /** Returns the bytes that take the encoder from `state` back to its initial state. */
  readonly close?: (state: State) => Uint8Array;
  /** All the characters that can be encoded on their own. Not every engine can list them. */
  readonly characters?: string;
  /**
   * Whether the last bytes of one text and the first bytes of the next can decode together as a
   * different character. In GSM 03.38, 1B is a no-break space and 65 is `e`, but 1B 65 is `€`.
   */
  readonly mayMerge?: boolean;
  /** Whether the encoding has every Unicode character. */
  readonly isUnicode?: boolean;
  readonly bom?: readonly number[];
  /** Whether encoding writes a BOM if the user does not set the option `bom`. */
  readonly writesBom?: boolean;
}

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

export function closingBytes(engine: Engine, state: State): Uint8Array {
  return (state !== undefined && engine.close?.(state)) || NO_BYTES;
}

/**
 * Returns `true` for any array, or for a typed array with one-byte elements. A wider typed array is
 * refused, because it is unclear whether its elements or its bytes are meant.
 */
export function isByteList(value: unknown): value is ArrayLike<unknown> {
  const isView = ArrayBuffer.isView(value);
  return isView ? (value as Uint8Array).BYTES_PER_ELEMENT === 1 : Array.isArray(value);
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const bytes = allocate(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

/**
 * Returns `text.slice(start, end)`. If `end` is in the middle of a surrogate pair and `isLast` is
 * false, the pair's first half is left out.
 */
export function wholeCharacters(text: string, start: number, end: number, isLast: boolean): string {
  const splitsPair = !isLast && characterBoundary(text, end, text.length) > end;
  return text.slice(start, splitsPair ? end - 1 : end);
}

/** Returns the first `length` bytes, without the unused memory after them. */
export function trimmed(bytes: Uint8Array, length: number): Uint8Array {
  return new ByteQueue(bytes, length).take();
}

/** Writes a code unit as two little-endian bytes at `offset`, and returns the offset after them. */
export function putUnit(units: Uint8Array, offset: number, unit: number): number {
  units[offset] = unit;
  units[offset + 1] = unit >> 8;
  return offset + 2;
}

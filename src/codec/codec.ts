// Builds the public `Codec` object around the internal `Page`.
import { toList, toNewLabel, toOptions } from '../contract/arguments';
import type { Codec } from '../contract/codec-types';
import type { EncodingDefinition, ParsedTable } from '../contract/types';
import { Page } from '../page/page';
import { toDecodeOnly, toEncodeOnly, toTable } from '../page/table';
import { decode } from './decode';
import { byteLength, canEncode, encode, encodeInto } from './encode';
import { PageTarget } from './page-target';

/** Maps each codec from `createCodec` to its target. No other object counts as a codec. */
const targets = new WeakMap<object, PageTarget>();

export function targetOfCodec(value: unknown): PageTarget | undefined {
  return targets.get(value as object);
}

export function pageOfCodec(value: unknown): Page | undefined {
  return targetOfCodec(value)?.page;
}

/**
 * Creates a codec for a code page, without adding it to any registry. Call the codec's methods, or
 * pass the codec to any function that takes an encoding.
 *
 * @example
 * import { createCodec } from 'bytepage/core';
 * import cp437 from 'bytepage/tables/cp437';
 *
 * createCodec(cp437).decode([0x82]); // 'é'
 *
 * @param definition - The name and the table of the code page. The table is copied, so later
 * changes to it do not affect the codec.
 * @returns An immutable codec. If `definition` is already a codec, that codec is returned.
 * @throws `ERR_INVALID_TABLE` if the table does not have 256 valid entries, or if an entry of
 * `decodeOnly` or `encodeOnly` is invalid. The message says which entry is wrong.
 * @throws `ERR_INVALID_ARG_VALUE` if the name or an alias is empty, or has only ASCII punctuation
 * and white space.
 * @throws `ERR_INVALID_ARG_TYPE` if `definition` or one of its fields has the wrong type.
 */
export function createCodec(definition: EncodingDefinition): Codec {
  if (pageOfCodec(definition)) return definition as Codec;
  const given = toOptions(definition ?? null, 'definition');
  const name = toNewLabel(given.name, 'name');
  const aliases = Array.from(toList(given.aliases, 'aliases'), (alias) =>
    toNewLabel(alias, 'alias'),
  );
  const table = Object.freeze(toTable(given.table));
  // A table from `parseMapping` or `tableFrom` has its own properties `decodeOnly` and
  // `encodeOnly`. Each property is used unless the definition has a field of the same name.
  const parsed = given.table as ParsedTable;
  const { decodeOnly: bytes = parsed.decodeOnly, encodeOnly: pairs = parsed.encodeOnly } = given;
  const decodeOnly = toDecodeOnly(bytes, table);
  const encodeOnly = toEncodeOnly(pairs, table);
  const page = new Page(name, table, decodeOnly, encodeOnly);
  const target = new PageTarget(page);
  const codec = Object.freeze<Codec>({
    name,
    aliases: Object.freeze(aliases),
    table,
    decodeOnly,
    encodeOnly,
    decode: (bytes: unknown, start?: unknown, end?: unknown, options?: unknown) =>
      decode(page, bytes, start, end, options),
    encode: (text: unknown, start?: unknown, end?: unknown, options?: unknown) =>
      encode(target, text, start, end, options),
    encodeInto: (text, destination, options) => encodeInto(target, text, destination, options),
    byteLength: (text, options) => byteLength(target, text, options),
    canEncode: (text, options) => canEncode(target, text, options),
  });
  targets.set(codec, target);
  return codec;
}

// Implements the public `Registry` interface on top of a `Directory`.
import { createCodec, pageOfCodec } from '../codec/codec';
import { decode } from '../codec/decode';
import { byteLength, canEncode, encode, encodeInto } from '../codec/encode';
import { toList, toOptions } from '../contract/arguments';
import type { Codec } from '../contract/codec-types';
import type { Registry } from '../contract/registry-types';
import type { EncodingDefinition, EncodingOptions } from '../contract/types';
import { Directory } from './directory';

function define(directory: Directory, definition: EncodingDefinition): Codec {
  const codec = createCodec(definition);
  directory.add({ ...codec, description: definition.description, codec });
  return codec;
}

export function registryFor<Name extends string>(directory: Directory): Registry<Name> {
  return {
    defineEncoding: (name, table, options) => {
      const { aliases, decodeOnly, encodeOnly } = toOptions(options) as EncodingOptions;
      return define(directory, { name, table, aliases, decodeOnly, encodeOnly });
    },
    isRegistered: (label) =>
      pageOfCodec(label)
        ? directory.entries.some(({ codec }) => codec === label)
        : directory.find(label) !== undefined,
    getCodec: (label) => directory.codec(label),
    listEncodings: () =>
      directory.entries.flatMap((entry) => {
        // Omit a built-in code page if the user has given all of its labels to other encodings.
        const [name, ...aliases] = directory.labelsOf(entry);
        const { description } = entry;
        return name ? { name, aliases, ...(description && { description }) } : [];
      }),
    decode: (
      bytes: unknown,
      encoding: unknown,
      start?: unknown,
      end?: unknown,
      options?: unknown,
    ) => decode(directory.page(encoding), bytes, start, end, options),
    encode: (text: unknown, encoding: unknown, start?: unknown, end?: unknown, options?: unknown) =>
      encode(directory.targets.get(encoding), text, start, end, options),
    encodeInto: (text, encoding, destination, options) =>
      encodeInto(directory.targets.get(encoding), text, destination, options),
    byteLength: (text, encoding, options) =>
      byteLength(directory.targets.get(encoding), text, options),
    canEncode: (text, encoding, options) =>
      canEncode(directory.targets.get(encoding), text, options),
  };
}

/**
 * Creates a registry that is independent of the default registry and of all others. It has no
 * built-in code pages, so it can give a label such as `cp437` a different table.
 *
 * @param definitions - The code pages to register at the start. Each is a codec, or a definition
 * such as the default export of `bytepage/tables/cp437`. By default, the registry is empty.
 * @returns The new registry. Its methods accept only code pages, not UTF-8 or UTF-16.
 * @throws `ERR_DUPLICATE_ENCODING` if two definitions share a label, or if a label is reserved.
 * @throws `ERR_INVALID_TABLE` if a table, or its `decodeOnly` or `encodeOnly` list, is invalid.
 * @throws `ERR_INVALID_ARG_TYPE` if `definitions` is not an array of definitions.
 * @throws `ERR_INVALID_ARG_VALUE` if a label has no letter or digit.
 */
export function createRegistry(definitions?: readonly EncodingDefinition[]): Registry {
  const directory = new Directory();
  for (const definition of toList(definitions, 'definitions')) {
    define(directory, definition as EncodingDefinition);
  }
  return registryFor(directory);
}

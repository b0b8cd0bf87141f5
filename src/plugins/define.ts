import { toList, toNewLabel, toOptions } from '../contract/arguments';
import type {
  MultiByteEntry,
  MultiByteImplementation,
  MultiByteOptions,
} from '../contract/plugin-types';
import { builtin } from '../registry/builtin';
import { createPlugin } from './create';

/**
 * Adds an encoding that is not a code page to the default registry. Its name and aliases then work
 * as labels in the conversion functions, `transcode` and the streams. If this function throws,
 * nothing is registered.
 *
 * @example
 * defineMultiByteEncoding('game', [[0x0a, 'A'], [0x80, 'th'], [[0xf0, 0x01], '<HERO>']]);
 *
 * @param name - The name of the encoding.
 * @param definition - An object with your own conversion methods, or a list of `[bytes, text]`
 * entries. The entries are copied. Decoding and encoding use the longest entry that matches. If
 * several entries have the same text, encoding uses the first. If an entry's text is U+FFFD, its
 * bytes are unassigned.
 * @param options - `aliases` lists other labels for the encoding.
 * @throws `ERR_DUPLICATE_ENCODING` if the name or an alias is already in use, or is reserved.
 * @throws `ERR_INVALID_TABLE` if an entry is malformed, or if two entries decode the same bytes to
 * different texts.
 * @throws `ERR_INVALID_ARG_TYPE` or `ERR_INVALID_ARG_VALUE` for any other invalid argument.
 */
export function defineMultiByteEncoding(
  name: string,
  definition: Iterable<MultiByteEntry> | MultiByteImplementation,
  options?: MultiByteOptions,
): void {
  const label = toNewLabel(name, 'name');
  const aliases = Array.from(toList(toOptions(options).aliases, 'aliases'), (alias) =>
    toNewLabel(alias, 'alias'),
  );
  builtin.addOther([label, ...aliases], { name: label, plugin: createPlugin(label, definition) });
}

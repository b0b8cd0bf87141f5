// Creates the formats of plug-ins. Node loads this file and its imports only when they are needed.
//
// Those imports can be a second copy of the library: in the command, or after a test runner has
// cleared the module cache. They must therefore not use the registry.

import { wrongTypeError } from '../contract/arguments';
import { codedError } from '../contract/errors';
import type { MultiByteImplementation } from '../contract/plugin-types';
import type { Format } from '../transcoding/format';
import { BorrowedTable } from './borrowed';
import type { Engine } from './engine';
import { engineOfEntries } from './entries';
import { type IconvLiteInternals, tableTypeOf } from './iconv-lite-module';
import { engineOfImplementation } from './implementation';
import { PluginFormat } from './plugin-format';
import { cesu8Engine, utf32Engine } from './unicode-engines';
import { utf7Engine } from './utf7';

/** The usual spellings of iconv-lite's keys, for error messages. */
const TABLE_NAMES: Readonly<Record<string, string>> = {
  shiftjis: 'shift_jis',
  eucjp: 'euc-jp',
  big5hkscs: 'big5-hkscs',
};

/** iconv-lite's Unicode encodings, by its keys. */
const UNICODE_ENCODINGS: Readonly<Record<string, readonly [name: string, create: () => Engine]>> = {
  utf7: ['utf-7', () => utf7Engine(false)],
  utf7imap: ['utf-7-imap', () => utf7Engine(true)],
  utf32: ['utf-32', () => utf32Engine()],
  // In iconv-lite 0.5, this key is an encoding of its own, and not an alias.
  ucs4: ['utf-32', () => utf32Engine()],
  utf32le: ['utf-32le', () => utf32Engine('le')],
  utf32be: ['utf-32be', () => utf32Engine('be')],
  cesu8: ['cesu-8', cesu8Engine],
};

/** Validates the user's entries or implementation, and returns their format. */
export function createPlugin(name: string, definition: unknown): Format {
  const given = (typeof definition === 'object' && definition) || {};
  // These objects have a `decode` method too, but with other arguments.
  if ('fatal' in given || 'encodingExists' in given)
    throw codedError(
      'ERR_INVALID_ARG_TYPE',
      'A TextDecoder needs an adapter, and iconv-lite needs useIconvLite(). See docs/your-own-encoding.md',
    );
  if (typeof (given as MultiByteImplementation).decode === 'function')
    return new PluginFormat(name, engineOfImplementation(name, given as MultiByteImplementation));
  if (Symbol.iterator in given)
    return new PluginFormat(name, engineOfEntries(given as Iterable<unknown>));
  const expected = 'a list of [bytes, text] entries, or an object with a decode method';
  throw wrongTypeError('The definition', expected, definition);
}

/** Returns the format for iconv-lite's encoding `key`, or `undefined` if it cannot be borrowed. */
export function borrowPlugin(iconv: IconvLiteInternals, key: string): Format | undefined {
  if (tableTypeOf(iconv, key) === '_dbcs')
    return new PluginFormat(TABLE_NAMES[key] ?? key, new BorrowedTable(iconv, key));
  const [name, create] = UNICODE_ENCODINGS[key] ?? [];
  return create && new PluginFormat(name, create());
}

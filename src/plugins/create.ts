// Creates the formats of plug-ins. Node loads this file only when a plug-in is needed.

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

/** Maps iconv-lite's name for a table to the usual name, which error messages show. */
const TABLE_NAMES: Readonly<Record<string, string>> = {
  shiftjis: 'shift_jis',
  eucjp: 'euc-jp',
  big5hkscs: 'big5-hkscs',
};

/** The key is iconv-lite's name for an encoding. The value has bytepage's name and engine. */
const UNICODE_ENCODINGS: Readonly<Record<string, readonly [name: string, create: () => Engine]>> = {
  utf7: ['utf-7', () => utf7Engine(false)],
  utf7imap: ['utf-7-imap', () => utf7Engine(true)],
  utf32: ['utf-32', () => utf32Engine()],
  // iconv-lite 0.5 lists `ucs4` as a separate encoding. Other versions make it an alias of UTF-32.
  ucs4: ['utf-32', () => utf32Engine()],
  utf32le: ['utf-32le', () => utf32Engine('le')],
  utf32be: ['utf-32be', () => utf32Engine('be')],
  cesu8: ['cesu-8', cesu8Engine],
};

/** Validates the user's `[bytes, text]` list or conversion code, and returns its format. */
export function createPlugin(name: string, definition: unknown): Format {
  const given = (typeof definition === 'object' && definition) || {};
  // Refuse a `TextDecoder` and the iconv-lite module, whose `decode` methods take other arguments.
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

/**
 * Returns a format for the encoding that iconv-lite calls `key`. Returns `undefined` unless that is
 * a multi-byte table or one of `UNICODE_ENCODINGS`.
 */
export function borrowPlugin(iconv: IconvLiteInternals, key: string): Format | undefined {
  if (tableTypeOf(iconv, key) === '_dbcs')
    return new PluginFormat(TABLE_NAMES[key] ?? key, new BorrowedTable(iconv, key));
  const [name, create] = UNICODE_ENCODINGS[key] ?? [];
  return create && new PluginFormat(name, create());
}

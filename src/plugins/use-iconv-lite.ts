// Registers the encodings that a copy of iconv-lite has, and that the default registry lacks.
import { builtin } from '../registry/builtin';
import { findUnicodeEncoding } from '../registry/unicode-labels';
import { borrowPlugin } from './create';
import {
  type IconvLite,
  type IconvLiteInternals,
  tableTypeOf,
  toIconvLite,
} from './iconv-lite-module';

/**
 * Returns the labels that iconv-lite has and bytepage lacks. The map has one list for each
 * encoding, under iconv-lite's main name for that encoding.
 */
function missingKeys({ encodings }: IconvLiteInternals): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const key of Object.keys(encodings)) {
    if (!/^[a-z\d]+$/.test(key) || !builtin.isFree(key)) continue;
    // `isFree` also accepts the built-in labels that users may redefine, so skip those here.
    if (builtin.find(key) || findUnicodeEncoding(key)) continue;
    let main = key;
    const seen = new Set<string>();
    while (typeof encodings[main] === 'string' && !seen.has(main)) {
      seen.add(main);
      main = encodings[main] as string;
    }
    groups.set(main, [...(groups.get(main) ?? []), key]);
  }
  return groups;
}

/**
 * Registers every encoding that this copy of iconv-lite has and bytepage lacks, under iconv-lite's
 * labels. These are Shift_JIS, EUC-JP, GBK, GB 18030, Big5, EUC-KR, their Windows variants, UTF-7,
 * UTF-32 and CESU-8. They then work like any plug-in, so text that cannot be converted is an error
 * by default.
 *
 * A label that is already in use keeps its meaning, so calling this function again does no harm.
 * `hex`, `base64` and `binary` are not registered. Codec classes that other code has added to
 * iconv-lite are not registered either, because bytepage cannot recognize their errors.
 *
 * Decoding UTF-7, UTF-32 or CESU-8 removes a leading BOM, unless `ignoreBOM` is set. `utf-32`
 * writes a BOM, and reads either byte order. iconv-lite's tables have these peculiarities:
 *
 * - Shift_JIS encodes no private-use characters. It decodes some, but fewer than browsers do.
 * - GBK and GB 18030 decode 18 rare characters as private-use characters, unlike browsers.
 * - cp950 writes `十` as A2 CC, where other converters write A4 51.
 *
 * @param iconv - The iconv-lite module, version 0.4.21 to 0.7.
 * @throws `ERR_INVALID_ARG_TYPE` if `iconv` is not the iconv-lite module in such a version.
 */
export function useIconvLite(iconv: IconvLite): void {
  const internals = toIconvLite(iconv);
  for (const [main, keys] of missingKeys(internals)) {
    const plugin = borrowPlugin(internals, main);
    if (plugin) {
      builtin.addOther(keys, { name: plugin.name, plugin });
    } else if (tableTypeOf(internals, main) === '_sbcs') {
      const table = internals.getDecoder(main).write(Uint8Array.from(Array(256).keys()));
      builtin.add({ name: keys[0], aliases: keys.slice(1), table, codec: undefined });
    }
  }
}

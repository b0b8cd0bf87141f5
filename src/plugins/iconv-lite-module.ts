// The parts of the npm package iconv-lite that bytepage uses.
import { wrongTypeError } from '../contract/arguments';
import { codedError } from '../contract/errors';

/** The iconv-lite module. Only one of its methods is listed, which is enough to identify it. */
export interface IconvLite {
  encodingExists(encoding: string): boolean;
}

/** The decoder of one of iconv-lite's multi-byte tables. */
export interface IconvDecoder {
  defaultCharUnicode: string;
  /** The bytes of an incomplete character at the end of the input so far. */
  prevBytes?: ArrayLike<number>;
  /** The name of `prevBytes` in iconv-lite 0.4. */
  prevBuf?: ArrayLike<number>;
  write(bytes: Uint8Array): string;
}

/** The encoder of one of iconv-lite's multi-byte tables. */
interface IconvEncoder {
  defaultCharSingleByte: number;
  write(text: string): Uint8Array;
  end(): Uint8Array | undefined;
}

/** The members of iconv-lite 0.4 to 0.7 that bytepage uses. Most of them are undocumented. */
export interface IconvLiteInternals extends IconvLite {
  /**
   * The key is a label. If the label is an alias, the value is the label that it stands for.
   * Otherwise the value defines the encoding, and is a class or an object with a `type`.
   */
  encodings: Record<string, unknown>;
  defaultCharUnicode: string;
  defaultCharSingleByte: string;
  encode(text: string, encoding: string): Uint8Array;
  getDecoder(encoding: string): IconvDecoder;
  getEncoder(encoding: string): IconvEncoder;
  _canonicalizeEncoding(encoding: string): string;
}

/** Returns `'_dbcs'` if `key` names a multi-byte table, and `'_sbcs'` for a single-byte table. */
export function tableTypeOf({ encodings }: IconvLiteInternals, key: string): string | undefined {
  return (encodings[key] as { type?: string } | undefined)?.type;
}

/** Checks that `iconv` is the iconv-lite module, and makes it load its list of encodings. */
export function toIconvLite(iconv: IconvLite): IconvLiteInternals {
  // After `import * as iconv`, the iconv-lite object is the `default` property of the argument.
  const internals = ((iconv as { default?: IconvLite })?.default ?? iconv) as IconvLiteInternals;
  if (typeof internals?.encodingExists !== 'function')
    throw wrongTypeError('iconv', 'the iconv-lite module', iconv);
  // iconv-lite lacks this method before version 0.4.21, and also in version 1, which is a rewrite.
  if (typeof internals._canonicalizeEncoding !== 'function') {
    const message = 'Only iconv-lite 0.4.21 to 0.7 is supported. Run: npm install iconv-lite@0.7';
    throw codedError('ERR_INVALID_ARG_TYPE', message);
  }
  internals.encodingExists('utf8');
  return internals;
}

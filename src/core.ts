export { createCodec } from './codec';
export { DecodeError, EncodeError } from './errors';
export { parseMapping } from './mapping';
export { createRegistry } from './registry';
export { extendAscii } from './table';
export { transliterate } from './transliterate';
export type {
  Bytes,
  BytesLike,
  Codec,
  DecodeHandler,
  DecodeOptions,
  EncodeHandler,
  EncodeIntoOptions,
  EncodeIntoResult,
  EncodeOptions,
  Encoding,
  EncodingDefinition,
  EncodingInfo,
  EncodingOptions,
  InvalidByte,
  Registry,
  Table,
  TableLike,
  UnmappableCharacter,
} from './types';

// The entry point `bytepage/core`. It includes none of the built-in code pages, so it keeps a
// bundle small. Users import the code pages that they need from `bytepage/tables/<name>`.
export { createCodec } from './codec/codec';
export { tableFrom } from './codec/table-from';
export type {
  Codec,
  DecodeOptions,
  EncodeIntoOptions,
  EncodeIntoResult,
  EncodeOptions,
  Encoding,
} from './contract/codec-types';
export type {
  BytepageError,
  DuplicateEncodingError,
  UnknownEncodingError,
} from './contract/error-types';
export { DecodeError, EncodeError } from './contract/errors';
export type {
  DecodeHandler,
  DecodeMode,
  EncodeHandler,
  EncodeMode,
  InvalidByte,
  UnmappableCharacter,
} from './contract/handler-types';
export type { Registry } from './contract/registry-types';
export type {
  Bytes,
  BytesLike,
  EncodingDefinition,
  EncodingInfo,
  EncodingOptions,
  ParsedTable,
  Table,
  TableLike,
} from './contract/types';
export { shapeArabic } from './nearest/shape-arabic';
export { transliterate } from './nearest/transliterate';
export { transliterator } from './nearest/transliterator';
export { parseMapping } from './page/mapping-file';
export { extendAscii } from './page/table';
export { createRegistry } from './registry/registry';

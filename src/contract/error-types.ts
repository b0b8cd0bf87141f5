// The types of the errors that the library throws. Only `DecodeError` and `EncodeError` are
// classes. The others are standard errors with extra fields, and `code` tells them apart.
import type { DecodeError, EncodeError } from './errors';

/**
 * A kind of encoding that is not a code page:
 * - `unicode`: a Unicode encoding, such as UTF-32.
 * - `cjk`: a multi-byte encoding for Chinese, Japanese or Korean.
 * - `prefixing`: an encoding such as ANSEL, in which one byte can add an accent to the next letter.
 * - `node`: one of Node's own encodings, such as `hex`.
 */
export type UnsupportedFamily = 'unicode' | 'cjk' | 'prefixing' | 'node';

/** The error for a label that selects no encoding. */
export interface UnknownEncodingError extends TypeError {
  readonly code: 'ERR_UNKNOWN_ENCODING';
  /** The label that was not found. */
  readonly label: string;
  /** The kind of encoding, if the label is known to name something other than a code page. */
  readonly family: UnsupportedFamily | undefined;
  /** The names of up to three code pages that have a similar label, the most similar first. */
  readonly suggestions: readonly string[];
}

/** The error for a new label that is already in use, or is reserved. */
export interface DuplicateEncodingError extends Error {
  readonly code: 'ERR_DUPLICATE_ENCODING';
  /** The label that could not be registered. */
  readonly label: string;
  /**
   * The name of the encoding that already has the label. It is `undefined` if the label is a
   * reserved word, such as `hex`.
   */
  readonly owner: string | undefined;
}

interface ErrorWithCode extends Error {
  readonly code:
    | 'ERR_INVALID_ARG_TYPE'
    | 'ERR_INVALID_ARG_VALUE'
    | 'ERR_OUT_OF_RANGE'
    | 'ERR_INVALID_TABLE'
    | 'ERR_STRING_TOO_LONG'
    | 'ERR_INVALID_STATE'
    | 'ERR_INVALID_RETURN_VALUE';
}

/**
 * Any error that the library throws, except `UndetectedEncodingError` of `bytepage/detect`. After a
 * test of `code`, TypeScript knows the error's other fields.
 *
 * @example
 * const failure = error as BytepageError;
 * if (failure.code === 'ERR_UNKNOWN_ENCODING') console.log(failure.suggestions);
 */
export type BytepageError =
  DecodeError | EncodeError | UnknownEncodingError | DuplicateEncodingError | ErrorWithCode;

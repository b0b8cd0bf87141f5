// Checks the options that say what to do with invalid bytes and unmappable characters.

import { requireString, toFlag, type UncheckedOptions } from './arguments';
import { DECODE_MODES, ERROR_MODES, type ErrorMode, HANDLER_MODE } from './error-modes';
import { codedError, show } from './errors';
import type { TranscodeHandler } from './handler-types';

export interface ErrorPolicy {
  readonly mode: ErrorMode;
  /** The function passed as `errors`, if any. The library must check that it returns a string. */
  readonly handler: TranscodeHandler | undefined;
  /**
   * The option `replacement`, or `undefined` for the default. When decoding, the default is U+FFFD.
   * When encoding, the default is U+FFFD for a Unicode target, and `?` for any other target.
   */
  readonly replacement: string | undefined;
  readonly normalize: boolean;
  /**
   * Whatever the user passed as the options, even if it is not an object. Other code reads further
   * options from it, such as `bom`, and searches it for typos when writing an error message.
   */
  readonly given: unknown;
}

/** The error policy of a call without options. */
export const STRICT_POLICY: ErrorPolicy = {
  mode: ERROR_MODES.strict,
  handler: undefined,
  replacement: undefined,
  normalize: false,
  given: undefined,
};

export const REPLACE_POLICY: ErrorPolicy = /* @__PURE__ */ toErrorPolicy(
  { errors: 'replace' },
  DECODE_MODES,
);

/** Finds a mode by name. It uses a loop, because `modes.find` slows down short conversions. */
function findMode(modes: readonly ErrorMode[], name: unknown): ErrorMode | undefined {
  for (let at = 0; at < modes.length; at++) if (modes[at].name === name) return modes[at];
  return undefined;
}

/** Checks `errors`, `replacement` and `normalize`. `modes` lists the allowed error modes. */
export function toErrorPolicy(options: UncheckedOptions, modes: readonly ErrorMode[]): ErrorPolicy {
  const { errors = 'strict', replacement, normalize } = options;
  const handler = typeof errors === 'function' ? (errors as TranscodeHandler) : undefined;
  const mode = handler ? HANDLER_MODE : findMode(modes, errors);
  if (!mode) {
    throw codedError(
      typeof errors === 'string' ? 'ERR_INVALID_ARG_VALUE' : 'ERR_INVALID_ARG_TYPE',
      errors === 'transliterate' && modes !== DECODE_MODES
        ? "transliterate is a function, not a string. Import it from 'bytepage', and pass { errors: transliterate }"
        : `errors must be '${modes.map(({ name }) => name).join("', '")}' or a function, not ${show(errors)}`,
    );
  }
  return {
    mode,
    handler,
    replacement: replacement === undefined ? undefined : requireString(replacement, 'replacement'),
    normalize: toFlag(normalize, 'normalize', false),
    given: options,
  };
}

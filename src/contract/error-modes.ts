// Defines what each error mode does. Every decoder, writer and fast path asks this table.
import type { EncodeMode } from './handler-types';

/** The error mode `'preserve'` decodes an invalid byte to the lone surrogate U+DC00 + byte. */
export const PRESERVED_BYTE_BASE = 0xdc00;

/**
 * The two methods return the text to write, or `undefined` to make the conversion throw. Their
 * parameter `replacement` is the option of that name, or its default.
 */
export interface ErrorMode {
  readonly name: EncodeMode | 'handler';
  /** Whether all invalid bytes get the same text, and so do all unmappable characters. */
  readonly isUniform: boolean;
  /** Whether the mode keeps invalid input, so that the encoding has a say in what is written. */
  readonly preserves: boolean;
  forByte(byte: number, replacement: string): string | undefined;
  /** `isUnicode` is `true` for a Unicode target, for which `codePoint` is a lone surrogate. */
  forCharacter(codePoint: number, replacement: string, isUnicode: boolean): string | undefined;
}

const refuse = (): undefined => undefined;

/** Fills in what a mode does not define. Objects of one shape are also faster to read. */
function defineMode(name: ErrorMode['name'], traits?: Partial<ErrorMode>): ErrorMode {
  const refusing = { isUniform: false, preserves: false, forByte: refuse, forCharacter: refuse };
  return { name, ...refusing, ...traits };
}

export const ERROR_MODES: Readonly<Record<EncodeMode, ErrorMode>> = {
  strict: defineMode('strict'),
  replace: defineMode('replace', {
    isUniform: true,
    forByte: (_, replacement) => replacement,
    forCharacter: (_, replacement) => replacement,
  }),
  ignore: defineMode('ignore', { isUniform: true, forByte: () => '', forCharacter: () => '' }),
  preserve: defineMode('preserve', {
    preserves: true,
    forByte: (byte) => String.fromCharCode(PRESERVED_BYTE_BASE + byte),
    forCharacter: (codePoint) => String.fromCodePoint(codePoint),
  }),
  html: defineMode('html', {
    forCharacter: (codePoint, _, isUnicode) => (isUnicode ? undefined : `&#${codePoint};`),
  }),
};

/** The mode for a function that is passed as `errors`. The function is called instead of it. */
export const HANDLER_MODE: ErrorMode = defineMode('handler');

export const ENCODE_MODES: readonly ErrorMode[] = Object.values(ERROR_MODES);
/** Decoding does not accept a mode that can replace only characters. */
export const DECODE_MODES: readonly ErrorMode[] = ENCODE_MODES.filter(
  ({ forByte, forCharacter }) => forByte !== refuse || forCharacter === refuse,
);

// Defines what each error mode does. All the code that decodes or encodes uses these definitions.
import type { EncodeMode } from './handler-types';

/** The error mode `'preserve'` decodes an invalid byte to the lone surrogate U+DC00 + byte. */
export const PRESERVED_BYTE_BASE = 0xdc00;

/**
 * What an error mode writes for an invalid byte (`forByte`) and for an unmappable character
 * (`forCharacter`). Both methods return the text to write, or `undefined` to make the conversion
 * throw. Their parameter `replacement` is the option of that name, or its default.
 */
export interface ErrorMode {
  readonly name: EncodeMode | 'handler';
  /** Whether the text that is written is the same whichever byte or character it replaces. */
  readonly isUniform: boolean;
  /** Whether the mode is `'preserve'`. An encoder may then write U+DC00 + byte as that byte. */
  readonly preserves: boolean;
  forByte(byte: number, replacement: string): string | undefined;
  /** Returns the text for an unmappable `codePoint`. `isUnicode` means the output is Unicode. */
  forCharacter(codePoint: number, replacement: string, isUnicode: boolean): string | undefined;
}

const refuse = (): undefined => undefined;

/**
 * Creates an error mode. If `traits` omits a method, the default method returns `undefined`, so the
 * conversion throws. All modes have the same properties in the same order, because JavaScript
 * engines then read the properties faster.
 */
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

/** This mode is used if `errors` is a handler. The handler then supplies the replacements. */
export const HANDLER_MODE: ErrorMode = defineMode('handler');

export const ENCODE_MODES: readonly ErrorMode[] = Object.values(ERROR_MODES);
/** The modes for decoding: all except `'html'`, which replaces characters but not bytes. */
export const DECODE_MODES: readonly ErrorMode[] = ENCODE_MODES.filter(
  ({ forByte, forCharacter }) => forByte !== refuse || forCharacter === refuse,
);

// A `FileType` is the rule by which one kind of program finds the encoding of a file. To add a
// type, write its record and list it in file-types.ts. Every rule must run in linear time.
import type { OwnDeclaration } from './declaration';

/** The rules see at most this many bytes from the start of a file. */
export const START_BYTES: number = 1 << 16;

export interface FileStart {
  /** The first bytes, with any BOM. */
  readonly bytes: Uint8Array;
  /** The text of those bytes, as declaration.ts describes it. */
  readonly text: string;
}

/**
 * The arguments for `String.replace` that turn bytepage's name for an encoding into a program's.
 * For example, `[/^windows-(874)$/, 'cp$1']` gives `cp874`, and `$&` keeps the name.
 */
export type LabelRule = readonly [names: RegExp, label: string];

/** Something besides the text whose meaning depends on the encoding that the program uses. */
export interface SideEffect {
  readonly pattern: RegExp;
  /** Returns the warning for a file that matches `pattern`, and is now read as `encoding`. */
  warning(encoding: string): string | undefined;
}

export interface FileType {
  /** The programs that read the file, as the subject of a sentence. */
  readonly program: string;
  /** A file has this type if its path matches `paths`, or if its text matches `opening`. */
  readonly paths?: RegExp;
  readonly opening?: RegExp;
  /**
   * Finds the declarations that a conversion must update. The program obeys the first that has no
   * flaw. If in doubt, a rule includes a declaration and gives it a flaw.
   */
  find?(text: string): Iterable<OwnDeclaration>;
  /** How to name an encoding in a declaration. An encoding without a rule cannot be declared. */
  readonly labels?: readonly LabelRule[];
  /** Set if the program's tables are those of the vendors or of iconv, and not those of the web. */
  readonly hasVendorTables?: true;
  /** Returns the encoding that the first bytes select, whatever the declaration says. */
  signature?(bytes: Uint8Array): string | undefined;
  /** Returns the encoding of a file that declares none, unless that depends on its surroundings. */
  defaultEncoding?(bytes: Uint8Array): string;
  /** How a message says that the file has no declaration, if the general words are too vague. */
  readonly missingDeclaration?: string;
  readonly rejectsBom?: true;
  /** Set if the program does not need a declaration, because it can guess or does not decode. */
  readonly toleratesUndeclared?: true;
  /** Set if a file that declares nothing is read in the encoding of the web page that loads it. */
  readonly inheritsEncoding?: true;
  readonly sideEffects?: readonly SideEffect[];
}

/** How a program reads a file. */
export interface Reading {
  /** The encoding that the file selects by its first bytes or its declaration. */
  readonly selected?: string;
  /** The selected encoding, or else the default. */
  readonly used: string | undefined;
  /** The declaration that `selected` comes from. */
  readonly declaration?: OwnDeclaration;
  /** If nothing selects an encoding, the first declaration that the program has ignored. */
  readonly ignored?: OwnDeclaration | undefined;
}

export function readingOf(type: FileType, { bytes, text }: FileStart): Reading {
  const signature = type.signature?.(bytes);
  if (signature) return { selected: signature, used: signature };
  let ignored: OwnDeclaration | undefined;
  for (const declaration of type.find?.(text) ?? []) {
    const { flaw, label, encoding = label } = declaration;
    if (!flaw) return { selected: encoding, used: encoding, declaration };
    ignored ??= declaration;
  }
  return { used: type.defaultEncoding?.(bytes), ignored };
}

// A `FileType` describes how one kind of program, such as a browser or Python, finds the encoding
// of a file. To add a type, write its `FileType` object and list it in file-types.ts. Its patterns
// and functions must run in linear time.
import type { OwnDeclaration } from './declaration';

/** A file's own declaration is searched for only within this many bytes from its start. */
export const START_BYTES: number = 1 << 16;

export interface FileStart {
  /** The first bytes, with any BOM. */
  readonly bytes: Uint8Array;
  /** Those bytes as text, without the BOM. Only ASCII characters are sure to be decoded right. */
  readonly text: string;
}

/**
 * The arguments for `String.replace` that turn bytepage's name for an encoding into a program's.
 * For example, `[/^windows-(874)$/, 'cp$1']` gives `cp874`, and `$&` keeps the name.
 */
export type LabelRule = readonly [names: RegExp, label: string];

/** Syntax whose meaning changes with the file's encoding, such as the escape `\xE9` in Ruby. */
export interface SideEffect {
  readonly pattern: RegExp;
  /** Returns the warning for a file that matches `pattern`, and is now read as `encoding`. */
  warning(encoding: string): string | undefined;
}

export interface FileType {
  /** How a message names the program that reads the file, such as `a browser` or `Python`. */
  readonly program: string;
  /** A file has this type if its path matches this pattern. */
  readonly paths?: RegExp;
  /** A file also has this type if the start of its text matches this pattern. */
  readonly opening?: RegExp;
  /**
   * Finds the declarations whose labels must change if the file is converted. The program obeys the
   * first one that has no `flaw`. One that the program might ignore is included, with a `flaw`.
   */
  find?(text: string): Iterable<OwnDeclaration>;
  /** The labels to write in a declaration. An encoding that no entry matches cannot be declared. */
  readonly labels?: readonly LabelRule[];
  /**
   * Set if the program decodes with the tables of a code page's vendor or of iconv. A few bytes
   * differ from browsers' tables: for example, Python rejects 0x81 in windows-1252.
   */
  readonly hasVendorTables?: true;
  /** Returns the encoding that the first bytes select, whatever the declaration says. */
  signature?(bytes: Uint8Array): string | undefined;
  /** Returns the program's encoding for a file that declares none. HTML has no such default. */
  defaultEncoding?(bytes: Uint8Array): string;
  /** The words that a message uses instead of the general "it declares no encoding". */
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
  /** The encoding that the program uses: `selected`, or else its default if it has one. */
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

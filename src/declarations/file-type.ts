// A `FileType` describes how one kind of program, such as a browser or Python, finds the encoding
// of a file. To add a type, write its `FileType` object and list it in file-types.ts. Every pattern
// and function of a `FileType` must run in linear time.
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
 * A rule that turns bytepage's name for an encoding into the label that a program knows. The two
 * items are the arguments of `String.replace`, so the label `$&` keeps the name. For example,
 * `[/^windows-(874)$/, 'cp$1']` turns `windows-874` into `cp874`.
 */
export type LabelRule = readonly [names: RegExp, label: string];

/** Syntax whose meaning changes with the file's encoding, such as the escape `\xE9` in Ruby. */
export interface SideEffect {
  readonly pattern: RegExp;
  /** Returns a warning to show when a file matches `pattern` and is converted to `encoding`. */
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
   * Finds the declarations that must be updated if the file is converted. The program obeys the
   * first declaration that has no `flaw`. A `flaw` is a reason why the program may ignore one.
   */
  find?(text: string): Iterable<OwnDeclaration>;
  /**
   * The rules that give the new label when a declaration is updated. If no rule matches an
   * encoding's name, a file of this type cannot declare that encoding.
   */
  readonly labels?: readonly LabelRule[];
  /**
   * Set if the program decodes with tables from iconv or from a vendor such as Microsoft. Those
   * tables differ from bytepage's in a few bytes. For example, Python rejects 0x81 in windows-1252.
   */
  readonly hasVendorTables?: true;
  /** Recognizes the encoding from the first bytes, such as a BOM. This overrides declarations. */
  signature?(bytes: Uint8Array): string | undefined;
  /** Returns the encoding that the program assumes if the file declares none, if there is one. */
  defaultEncoding?(bytes: Uint8Array): string;
  /** Replaces the words "it declares no encoding" in the warning about a missing declaration. */
  readonly missingDeclaration?: string;
  readonly rejectsBom?: true;
  /** Set if the file works without a declaration, as a plain text file or a shell script does. */
  readonly toleratesUndeclared?: true;
  /** Set if a file that declares nothing is read in the encoding of the web page that loads it. */
  readonly inheritsEncoding?: true;
  readonly sideEffects?: readonly SideEffect[];
}

/** Which encoding a program, such as a browser or Python, uses to decode a file, and why. */
export interface Reading {
  /** The encoding that the file itself selects, through `FileType.signature` or a declaration. */
  readonly selected?: string;
  /** The encoding that the program uses: `selected`, or else the program's default, if any. */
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

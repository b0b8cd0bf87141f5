// Checks whether each program that reads a converted file would get the right text. A `FileType`
// describes how one kind of program, such as a browser or an XML parser, finds a file's encoding.
import { hex } from '../../contract/errors';
import type { OwnDeclaration } from '../../declarations/declaration';
import { type FileType, type Reading, readingOf } from '../../declarations/file-type';
import { formatOfLabel, isDisputed, labelFor, namesAnEncoding } from '../../declarations/labels';
import { encodingOfBom } from '../../transcoding/bom';
import type { Format } from '../../transcoding/format';
import { isPlainAscii, keepsBytes } from '../converting/keeps-bytes';
import { fileStartOf, type ScannedText } from './scanner';

const KEEP_ADVICE = 'To convert such a file anyway, use --keep-declarations.';

/** The real encoding of a file, and the byte values that occur in it. */
export type Content = Pick<ScannedText, 'format' | 'present'>;

/** A file before its conversion. */
export interface Original extends Content {
  /** The first few KiB of the file. */
  readonly head: Uint8Array;
}

/** A reason why a program may misread the output. `type` describes that program. */
interface Problem {
  readonly type: FileType;
  /**
   * - `bom`: the program rejects a BOM.
   * - `declaration`: the program obeys a declaration that is wrong.
   * - `table`: the program's table for the code page may differ from bytepage's table.
   * - `default`: the program finds no usable declaration, and its default encoding is wrong.
   * - `undeclared`: the program finds no usable declaration, and has no default encoding. Something
   *   outside the file, such as a web server, then chooses the encoding.
   */
  readonly cause: 'bom' | 'declaration' | 'table' | 'default' | 'undeclared';
  readonly message: string;
}

export function isSameEncoding(a: Format, b: Format): boolean {
  return a.name === b.name || !!(a.unitAt && b.unitAt);
}

/**
 * Returns `true` if decoding a file as `label` gives the right text. The file is really in
 * `format`, and contains the byte values in `present`. So `label` may name any encoding that
 * decodes those bytes as `format` does. If `label` is unknown or missing, the result is `true` only
 * for plain ASCII text.
 */
export function readsCorrectly(label: string | undefined, { format, present }: Content): boolean {
  const used = label === undefined ? undefined : formatOfLabel(label);
  if (!used) return isPlainAscii(format, present);
  return isSameEncoding(used, format) || keepsBytes(used, format, present);
}

export function falseLabelMessage({ kind, label }: OwnDeclaration, format: Format): string {
  return `its ${kind} says ${label}, but the text is in ${format.name}`;
}

function describeMisreading(type: FileType, reading: Reading, output: ScannedText): string {
  const { declaration, ignored } = reading;
  const { program, missingDeclaration = 'it declares no encoding' } = type;
  const { format, scanner } = output;
  const { name } = format;
  const own = declaration ?? ignored;
  if (own && namesAnEncoding(own)) {
    if (scanner.relabelFor && !labelFor(type, own.kind, scanner.relabelFor))
      return `${name} has no portable name for its ${own.kind}`;
    if (!readsCorrectly(own.encoding ?? own.label, output)) return falseLabelMessage(own, format);
  }
  if (declaration)
    return `its ${declaration.kind} says ${declaration.label}, so ${program} would not read it as ${name}`;
  const reason = ignored ? `its ${ignored.kind} ${ignored.flaw}` : missingDeclaration;
  if (type.inheritsEncoding) return `${reason}, so a web page that loads it must declare ${name}`;
  return reading.used
    ? `${reason}, so ${program} would read it as UTF-8`
    : `${reason}, so ${program} may not know that it is in ${name}`;
}

function problemFor(type: FileType, output: ScannedText): Problem | undefined {
  const { format, present, scanner } = output;
  if (type.rejectsBom && scanner.hasBom)
    return { type, cause: 'bom', message: 'a byte-order mark would break it' };
  const reading = readingOf(type, scanner.start);
  if (!reading.used && type.toleratesUndeclared) return undefined;
  if (!readsCorrectly(reading.used, output)) {
    const cause = reading.declaration ? 'declaration' : reading.used ? 'default' : 'undeclared';
    return { type, cause, message: describeMisreading(type, reading, output) };
  }
  const disputed = type.hasVendorTables && present.find((byte) => isDisputed(format, byte));
  if (!disputed) return undefined;
  const message = `${type.program} may reject or misread byte 0x${hex(disputed, 2)} of ${format.name}`;
  return { type, cause: 'table', message };
}

export function findProblems(output: ScannedText): Problem[] {
  return output.scanner.types.flatMap((type) => problemFor(type, output) ?? []);
}

function originalReading(type: FileType, { head, format }: Original): Reading {
  return readingOf(type, fileStartOf(head, format));
}

/** Returns why the file must be skipped, or `undefined` if a warning is enough for `problem`. */
function refusalFor(problem: Problem, original: Original, target: Format): string | undefined {
  const { type, cause, message } = problem;
  if (cause === 'default' || cause === 'undeclared') {
    // A file such as a script is read in the encoding of the web page that loads it, so the user
    // can still declare the new encoding in that page.
    if (type.inheritsEncoding) return undefined;
    const { used, declaration } = originalReading(type, original);
    // If the original had no declaration and was misread too, converting makes nothing worse.
    if (!declaration && !readsCorrectly(used, original)) return undefined;
  }
  if (cause !== 'undeclared' || !encodingOfBom(original.head)) return `${message}\n${KEEP_ADVICE}`;
  const advice = target.bom.length ? 'To keep the byte-order mark, use --bom.' : KEEP_ADVICE;
  return `only its byte-order mark tells ${type.program} its encoding\n${advice}`;
}

function sideEffectWarnings(type: FileType, original: Original, output: ScannedText): string[] {
  const { format, scanner } = output;
  const effects = type.sideEffects?.filter((effect) => scanner.sideEffects.has(effect)) ?? [];
  if (!effects.length) return [];
  const before = formatOfLabel(originalReading(type, original).used ?? original.format.name);
  const after = formatOfLabel(readingOf(type, scanner.start).used ?? format.name);
  if (before === after || (before?.unicodeForm && after?.unicodeForm)) return [];
  return effects.flatMap((effect) => effect.warning(format.name) ?? []);
}

/**
 * Returns the warnings about how programs will read a converted file. Throws if a problem is so
 * serious that the file must be skipped. It throws only if the scanner rewrites labels, that is, if
 * `relabelFor` is set. With `--keep-declarations` it is not set, so every problem is a warning.
 */
export function checkOutput(original: Original, output: ScannedText): string[] {
  const { types, relabelFor } = output.scanner;
  const problems = findProblems(output);
  for (const problem of relabelFor ? problems : []) {
    const refusal = refusalFor(problem, original, output.format);
    if (refusal) throw new Error(refusal);
  }
  return [
    ...problems.map(({ message }) => message),
    ...types.flatMap((type) => sideEffectWarnings(type, original, output)),
  ];
}

// Validates the encoding labels and options of a conversion, and creates the `Format` and `Reader`
// objects that they select.
import { type ErrorPolicy, toFlag } from '../contract/arguments';
import { codedError, show } from '../contract/errors';
import { builtin } from '../registry/builtin';
import { unicodeEncodingOf } from '../registry/unicode-labels';
import { FallbackReader } from './fallback-reader';
import {
  type AnyFormat,
  PageFormat,
  PRESERVING_UTF8,
  type UnicodeFormat,
  UTF8,
  UTF16BE,
  UTF16LE,
} from './formats';
import { BomReader, type Reader, SingleFormatReader } from './readers';

/** How the input of a conversion is read. */
export interface SourcePlan {
  readonly source: AnyFormat;
  /**
   * The code page for the parts of the input that are not UTF-8, from the `fallback` option. It is
   * always `undefined` if `source` is not UTF-8.
   */
  readonly fallback: PageFormat | undefined;
  /** What to do with malformed or unassigned bytes. */
  readonly onMalformed: ErrorPolicy;
}

/** How the output of a conversion is written. */
export interface TargetPlan {
  readonly target: AnyFormat;
  /** What to do with a character that the target lacks. */
  readonly onUnmappable: ErrorPolicy;
  readonly writesBom: boolean;
}

export type Plan = SourcePlan & TargetPlan;

function utf8For({ errors }: ErrorPolicy): UnicodeFormat {
  return errors === 'preserve' ? PRESERVING_UTF8 : UTF8;
}

/**
 * Creates the `Reader` that decides which encoding each part of an input is in. The reader must be
 * given the input from its first byte on, because it may look for a byte-order mark.
 */
export function readerFor({ source, fallback, onMalformed }: SourcePlan): Reader {
  const reader = fallback ? new FallbackReader(source, fallback) : new SingleFormatReader(source);
  if (source.page) return reader;
  return new BomReader(fallback ? reader : new SingleFormatReader(utf8For(onMalformed)), reader);
}

export function toFormat(encoding: unknown, policy: ErrorPolicy): AnyFormat {
  const unicode = unicodeEncodingOf(encoding);
  if (!unicode) return new PageFormat(builtin.page(encoding));
  if (unicode === 'utf8' || unicode === 'utf8sig') return utf8For(policy);
  return unicode === 'utf16be' ? UTF16BE : UTF16LE;
}

/**
 * Validates the `fallback` option, which names the code page for input that is not valid UTF-8.
 * Returns the format of that code page, or `undefined` if the option is not set.
 */
export function toFallback(label: unknown): PageFormat | undefined {
  if (label === undefined) return undefined;
  if (unicodeEncodingOf(label)) {
    const message = `The fallback must be a code page such as windows-1252, not ${show(label)}`;
    throw codedError('ERR_INVALID_ARG_VALUE', message);
  }
  return new PageFormat(builtin.page(label));
}

/**
 * Returns the code page that the `fallback` option names, if `source` is UTF-8. The option says how
 * to decode bytes that are not UTF-8, so for any other source it is ignored and not validated.
 */
function fallbackFor(source: AnyFormat, label: unknown): PageFormat | undefined {
  return label === undefined || source.page || source.name !== 'utf-8'
    ? undefined
    : toFallback(label);
}

/**
 * Validates the `bom` option, and returns whether the output starts with a byte-order mark. `to` is
 * the label of `target`. The labels `utf-16` and `utf-8-sig` make the option default to `true`.
 */
function writesBomFor(target: AnyFormat, to: unknown, bom: unknown): boolean {
  if (!target.page) {
    const unicode = unicodeEncodingOf(to);
    return toFlag(bom, 'bom', unicode === 'utf16' || unicode === 'utf8sig');
  }
  if (!toFlag(bom, 'bom', false)) return false;
  const message = `${target.name} has no byte-order mark. Only UTF-8 and UTF-16 have one`;
  throw codedError('ERR_INVALID_ARG_VALUE', message);
}

export function toSourcePlan(from: unknown, policy: ErrorPolicy, fallback?: unknown): SourcePlan {
  const source = toFormat(from, policy);
  return { source, fallback: fallbackFor(source, fallback), onMalformed: policy };
}

export function toTargetPlan(to: unknown, policy: ErrorPolicy, bom?: unknown): TargetPlan {
  const target = toFormat(to, policy);
  return { target, onUnmappable: policy, writesBom: writesBomFor(target, to, bom) };
}

export function toPlan(
  from: unknown,
  to: unknown,
  policy: ErrorPolicy,
  options?: { readonly bom?: unknown; readonly fallback?: unknown },
): Plan {
  const source = toFormat(from, policy);
  const fallback = fallbackFor(source, options?.fallback);
  const target = toFormat(to, policy);
  const writesBom = writesBomFor(target, to, options?.bom);
  return { source, fallback, onMalformed: policy, target, onUnmappable: policy, writesBom };
}

// Turns the labels and options of a conversion into formats and readers.
import { type Policy, toFlag } from '../contract/arguments';
import { codedError, show } from '../contract/errors';
import { builtin } from '../registry/builtin';
import { formOf } from '../registry/unicode-labels';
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
import { BomReader, PlainReader, type Reader } from './readers';

/** How the input of a conversion is read. */
export interface SourcePlan {
  readonly source: AnyFormat;
  /** The code page that the input is mixed with. Only a UTF-8 source has one. */
  readonly fallback: PageFormat | undefined;
  /** What to do with malformed or unassigned bytes. */
  readonly onMalformed: Policy;
}

/** How the output of a conversion is written. */
export interface TargetPlan {
  readonly target: AnyFormat;
  /** What to do with a character that the target lacks. */
  readonly onMissing: Policy;
  readonly writesBom: boolean;
}

export type Plan = SourcePlan & TargetPlan;

function utf8For({ errors }: Policy): UnicodeFormat {
  return errors === 'preserve' ? PRESERVING_UTF8 : UTF8;
}

/** Returns a new reader for an input, from its first byte on. */
export function readerFor({ source, fallback, onMalformed }: SourcePlan): Reader {
  const reader = fallback ? new FallbackReader(source, fallback) : new PlainReader(source);
  if (source.page) return reader;
  return new BomReader(fallback ? reader : new PlainReader(utf8For(onMalformed)), reader);
}

export function toFormat(encoding: unknown, policy: Policy): AnyFormat {
  const form = formOf(encoding);
  if (!form) return new PageFormat(builtin.page(encoding));
  if (form === 'utf8' || form === 'utf8sig') return utf8For(policy);
  return form === 'utf16be' ? UTF16BE : UTF16LE;
}

/** Checks the `fallback` option. */
export function toFallback(label: unknown): PageFormat | undefined {
  if (label === undefined) return undefined;
  if (formOf(label)) {
    const message = `The fallback must be a code page such as windows-1252, not ${show(label)}`;
    throw codedError('ERR_INVALID_ARG_VALUE', message);
  }
  return new PageFormat(builtin.page(label));
}

/** The `fallback` option is neither used nor checked unless the source is UTF-8. */
function fallbackFor(source: AnyFormat, label: unknown): PageFormat | undefined {
  return label === undefined || source.page || source.name !== 'utf-8'
    ? undefined
    : toFallback(label);
}

/** Checks the `bom` option. `to` is the label of the target. */
function writesBomFor(target: AnyFormat, to: unknown, bom: unknown): boolean {
  if (!target.page) {
    const form = formOf(to);
    return toFlag(bom, 'bom', form === 'utf16' || form === 'utf8sig');
  }
  if (!toFlag(bom, 'bom', false)) return false;
  const message = `${target.name} has no byte-order mark: only UTF-8 and UTF-16 do`;
  throw codedError('ERR_INVALID_ARG_VALUE', message);
}

export function toSourcePlan(from: unknown, policy: Policy, fallback?: unknown): SourcePlan {
  const source = toFormat(from, policy);
  return { source, fallback: fallbackFor(source, fallback), onMalformed: policy };
}

export function toTargetPlan(to: unknown, policy: Policy, bom?: unknown): TargetPlan {
  const target = toFormat(to, policy);
  return { target, onMissing: policy, writesBom: writesBomFor(target, to, bom) };
}

export function toPlan(
  from: unknown,
  to: unknown,
  policy: Policy,
  options?: { readonly bom?: unknown; readonly fallback?: unknown },
): Plan {
  const source = toFormat(from, policy);
  const fallback = fallbackFor(source, options?.fallback);
  const target = toFormat(to, policy);
  const writesBom = writesBomFor(target, to, options?.bom);
  return { source, fallback, onMalformed: policy, target, onMissing: policy, writesBom };
}

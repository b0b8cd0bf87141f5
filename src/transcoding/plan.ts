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

/** The `fallback` is neither used nor checked unless the source is UTF-8. */
export function toSourcePlan(from: unknown, policy: Policy, fallback?: unknown): SourcePlan {
  const source = toFormat(from, policy);
  const isUtf8 = source === utf8For(policy);
  return { source, fallback: isUtf8 ? toFallback(fallback) : undefined, onMalformed: policy };
}

export function toTargetPlan(to: unknown, policy: Policy, bom?: unknown): TargetPlan {
  const form = formOf(to);
  const target = toFormat(to, policy);
  const writesBom = toFlag(bom, 'bom', form === 'utf16' || form === 'utf8sig');
  if (writesBom && target.page) {
    throw codedError(
      'ERR_INVALID_ARG_VALUE',
      `${target.name} has no byte-order mark: only UTF-8 and UTF-16 do`,
    );
  }
  return { target, onMissing: policy, writesBom };
}

export function toPlan(
  from: unknown,
  to: unknown,
  policy: Policy,
  options?: { readonly bom?: unknown; readonly fallback?: unknown },
): Plan {
  const { source, fallback } = toSourcePlan(from, policy, options?.fallback);
  const { target, writesBom } = toTargetPlan(to, policy, options?.bom);
  return { source, fallback, onMalformed: policy, target, onMissing: policy, writesBom };
}

// Validates the labels and options of a conversion, and selects its formats and its reader.
import { toFlag } from '../contract/arguments';
import type { ErrorPolicy } from '../contract/error-policy';
import { codedError, show } from '../contract/errors';
import { BomReader } from './bom-reader';
import { FallbackReader } from './fallback-reader';
import type { Format, Reader } from './format';
import { formatOf, formatOfPage } from './format-lookup';
import type { PageFormat } from './page-format';
import { UTF8 } from './unicode-formats';

export interface SourcePlan {
  readonly source: Format;
  /** If the source is UTF-8, the code page for any parts of the input that are not in UTF-8. */
  readonly fallback: PageFormat | undefined;
  /** What to do with malformed or unassigned bytes. */
  readonly onMalformed: ErrorPolicy;
  /** Whether a leading byte-order mark is read as ordinary text. This is the option `ignoreBOM`. */
  readonly keepsBom?: boolean;
}

interface SourceOptions {
  readonly fallback?: unknown;
  readonly ignoreBOM?: unknown;
}

export interface TargetPlan {
  readonly target: Format;
  /** What to do with a character that the target lacks. */
  readonly onUnmappable: ErrorPolicy;
  readonly writesBom: boolean;
}

export type Plan = SourcePlan & TargetPlan;

/**
 * Creates the `Reader` for one input. The reader may look for a byte-order mark, so the first bytes
 * that it gets must be the start of the input. If `isLive` is set, the reader chooses between UTF-8
 * and the fallback code page at once, without waiting for later chunks.
 */
export function readerFor({ source, fallback, keepsBom }: SourcePlan, isLive = false): Reader {
  const reader = fallback
    ? new FallbackReader(fallback, { isLive })
    : source.createReader(keepsBom);
  if (!source.unicodeForm || keepsBom) return reader;
  return new BomReader(source.unicodeForm === 'utf-8' ? reader : UTF8.createReader(), reader);
}

/** Validates the option `fallback`, and returns its code page if the option is set. */
export function toFallback(label: unknown): PageFormat | undefined {
  if (label === undefined) return undefined;
  const { page } = formatOf(label);
  if (page) return formatOfPage(page);
  const message = `The fallback must be a code page such as windows-1252, not ${show(label)}`;
  throw codedError('ERR_INVALID_ARG_VALUE', message);
}

/** Returns the fallback code page. The option `fallback` is ignored unless `source` is UTF-8. */
function fallbackFor(source: Format, options?: SourceOptions): PageFormat | undefined {
  return source.unicodeForm === 'utf-8' ? toFallback(options?.fallback) : undefined;
}

/** Validates the `bom` option, and returns whether the output starts with a byte-order mark. */
function writesBomFor(target: Format, bom: unknown): boolean {
  const writesBom = toFlag(bom, 'bom', target.writesBom);
  if (!writesBom || target.bom.length) return writesBom;
  const message = `${target.name} has no byte-order mark. Only UTF-8, UTF-16 and UTF-32 have one`;
  throw codedError('ERR_INVALID_ARG_VALUE', message);
}

export function toSourcePlan(
  source: Format,
  onMalformed: ErrorPolicy,
  options?: SourceOptions,
): SourcePlan {
  const fallback = fallbackFor(source, options);
  return {
    source,
    fallback,
    onMalformed,
    keepsBom: toFlag(options?.ignoreBOM, 'ignoreBOM', false),
  };
}

/**
 * Validates the labels and options of a conversion, and returns its plan. It does not call
 * `toSourcePlan`, because that function's temporary object would slow down a short `transcode`.
 */
export function toPlan(
  from: unknown,
  to: unknown,
  policy: ErrorPolicy,
  options?: SourceOptions & { readonly bom?: unknown },
): Plan {
  const source = formatOf(from);
  const fallback = fallbackFor(source, options);
  const keepsBom = toFlag(options?.ignoreBOM, 'ignoreBOM', false);
  const target = formatOf(to);
  const writesBom = writesBomFor(target, options?.bom);
  return {
    source,
    fallback,
    onMalformed: policy,
    keepsBom,
    target,
    onUnmappable: policy,
    writesBom,
  };
}

// Stores the code pages of a registry, and finds them by the key of a label.
import { createCodec, pageOfCodec, targetOfCodec } from '../codec/codec';
import type { PageTarget } from '../codec/page-target';
import { isLabel, wrongTypeError } from '../contract/arguments';
import type { Codec } from '../contract/codec-types';
import { labelKeys, RESERVED_KEYS } from '../contract/labels';
import type { EncodingDefinition } from '../contract/types';
import type { Page } from '../page/page';
import { LabelCache } from './label-cache';
import { takenLabel, unknownLabel } from './label-errors';

export interface DirectoryEntry extends EncodingDefinition {
  readonly aliases: readonly string[];
  /** For a built-in code page, this is `undefined` until `codecOf` is first called. */
  codec: Codec | undefined;
}

/** Returns a string that is the same for two codecs if they decode and encode in the same way. */
function mappingsOf({ table, decodeOnly, encodeOnly }: Codec): string {
  return JSON.stringify([table, decodeOnly, encodeOnly]);
}

/** The storage behind a `Registry`. It finds code pages by label, and keeps the labels unique. */
export class Directory {
  readonly entries: DirectoryEntry[] = [];
  protected readonly byKey = new Map<string, DirectoryEntry>();
  private readonly caches: LabelCache<object>[] = [];
  /** Maps a label or a codec to its code page's target (the part that encodes), with a cache. */
  readonly targets: LabelCache<PageTarget> = this.createCache(
    (encoding) => targetOfCodec(this.codec(encoding)) as PageTarget,
  );

  /** Wraps the given lookup function in a cache. Registering any encoding empties that cache. */
  createCache<Value extends object>(find: (encoding: unknown) => Value): LabelCache<Value> {
    const cache = new LabelCache(find);
    this.caches.push(cache);
    return cache;
  }

  /** Returns the name of the encoding that has taken `key`, if any. */
  protected ownerOf(key: string): string | undefined {
    return this.byKey.get(key)?.name;
  }

  isFree(key: string): boolean {
    return this.ownerOf(key) === undefined && !RESERVED_KEYS.test(key);
  }

  /**
   * Returns the keys of `labels`, or throws `ERR_DUPLICATE_ENCODING` if one is taken or reserved.
   * `codec` is the code page that is being defined, if any. It only affects the error message,
   * which says whether the label's current owner has the same mappings as `codec`.
   */
  protected requireFreeKeys(labels: readonly string[], codec?: Codec): string[] {
    return labels.flatMap((label) => {
      const keys = labelKeys(label);
      for (const key of keys) {
        if (this.isFree(key)) continue;
        const existing = this.find(key);
        const hasSameMappings =
          codec && !!existing && mappingsOf(codecOf(existing)) === mappingsOf(codec);
        throw takenLabel(label, this.ownerOf(key), hasSameMappings);
      }
      return keys;
    });
  }

  /** Registers a code page. If any label is taken or reserved, this throws and adds nothing. */
  add(entry: DirectoryEntry): void {
    for (const key of this.requireFreeKeys([entry.name, ...entry.aliases], entry.codec))
      this.byKey.set(key, entry);
    this.entries.push(entry);
    this.clearCaches();
  }

  protected clearCaches(): void {
    for (const cache of this.caches) cache.clear();
  }

  /** Returns the labels that select `entry`: first its name, and then its aliases. */
  labelsOf(entry: DirectoryEntry): string[] {
    return [entry.name, ...entry.aliases];
  }

  /** Returns the entry for a label, or `undefined`. It accepts any value, and never throws. */
  find(label: unknown): DirectoryEntry | undefined {
    if (!isLabel(label)) return undefined;
    const [fullKey, keyWithoutYear] = labelKeys(String(label));
    return this.byKey.get(fullKey) ?? this.byKey.get(keyWithoutYear);
  }

  /**
   * Like `find`, but throws `ERR_UNKNOWN_ENCODING` for an unknown label. The default registry
   * overrides this method to prevent a label from being redefined once it has been used.
   */
  protected findForUse(label: string | number): DirectoryEntry {
    const entry = this.find(label);
    if (!entry) throw unknownLabel(String(label), this.byKey);
    return entry;
  }

  /** Returns the codec for a label, or throws. A codec from any registry is returned unchanged. */
  codec(encoding: unknown): Codec {
    if (pageOfCodec(encoding)) return encoding as Codec;
    if (typeof encoding !== 'string' && typeof encoding !== 'number') {
      throw wrongTypeError('encoding', 'a label or a Codec', encoding);
    }
    return codecOf(this.findForUse(encoding));
  }

  page(encoding: unknown): Page {
    return this.targets.get(encoding).page;
  }
}

export function codecOf(entry: DirectoryEntry): Codec {
  entry.codec ??= createCodec(entry);
  return entry.codec;
}

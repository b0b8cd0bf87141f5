import { createCodec, pageOfCodec } from '../codec/codec';
import { isLabel, wrongType } from '../contract/arguments';
import { labelKeys, RESERVED } from '../contract/labels';
import type { Codec, EncodingDefinition } from '../contract/types';
import type { Page } from '../page/page';
import { takenLabel, unknownLabel } from './label-errors';

/** An encoding in a directory. A built-in page has no codec until its first use. */
export interface Entry extends EncodingDefinition {
  readonly aliases: readonly string[];
  codec: Codec | undefined;
}

/** Labels come from outside, as in a mail header, so the memo of their spellings is bounded. */
const MAX_SPELLINGS = 1024;
export const MAX_SPELLING_LENGTH = 64;

/** The inside of a registry: finds encodings by label, and keeps labels unique. */
export class Directory {
  readonly entries: Entry[] = [];
  protected readonly byKey = new Map<string, Entry>();
  private readonly bySpelling = new Map<unknown, Page>();
  /** Most calls name the same page as the one before, and comparing is faster than looking up. */
  private lastEncoding: unknown = undefined;
  private lastPage: Page | undefined = undefined;

  /** The name of the encoding that a key cannot be taken from. */
  protected ownerOf(key: string): string | undefined {
    return this.byKey.get(key)?.name;
  }

  /** Returns the keys of the labels, or throws if one of them is taken. */
  protected freeKeys(labels: readonly string[]): string[] {
    return labels.flatMap((label) => {
      const keys = labelKeys(label);
      for (const key of keys) {
        const owner = this.ownerOf(key);
        if (owner !== undefined || RESERVED.test(key)) throw takenLabel(label, owner);
      }
      return keys;
    });
  }

  add(entry: Entry): void {
    for (const key of this.freeKeys([entry.name, ...entry.aliases])) this.byKey.set(key, entry);
    this.entries.push(entry);
    this.bySpelling.clear();
    this.lastPage = undefined;
  }

  /** The labels that lead to an entry, its name first. */
  labelsOf(entry: Entry): string[] {
    return [entry.name, ...entry.aliases];
  }

  find(label: unknown): Entry | undefined {
    if (!isLabel(label)) return undefined;
    const [best, withoutYear] = labelKeys(String(label));
    return this.byKey.get(best) ?? this.byKey.get(withoutYear);
  }

  /** Finds the entry for a label that is about to be used, or throws. */
  protected fetch(label: string | number): Entry {
    const entry = this.find(label);
    if (!entry) throw unknownLabel(String(label), this.byKey);
    return entry;
  }

  codec(encoding: unknown): Codec {
    if (pageOfCodec(encoding)) return encoding as Codec;
    if (typeof encoding !== 'string' && typeof encoding !== 'number') {
      throw wrongType('encoding', 'a label or a Codec', encoding);
    }
    return codecOf(this.fetch(encoding));
  }

  page(encoding: unknown): Page {
    return this.knownPage(encoding) ?? this.remember(encoding);
  }

  /** The fast part of `page`: it finds only codecs, and labels that were used recently. */
  knownPage(encoding: unknown): Page | undefined {
    if (encoding === this.lastEncoding && this.lastPage) return this.lastPage;
    const page = this.bySpelling.get(encoding);
    if (!page) return pageOfCodec(encoding);
    this.lastEncoding = encoding;
    this.lastPage = page;
    return page;
  }

  private remember(label: unknown): Page {
    const page = pageOfCodec(this.codec(label)) as Page;
    if (this.bySpelling.size === MAX_SPELLINGS) this.bySpelling.clear();
    if (String(label).length <= MAX_SPELLING_LENGTH) this.bySpelling.set(label, page);
    return page;
  }
}

export function codecOf(entry: Entry): Codec {
  entry.codec ??= createCodec(entry);
  return entry.codec;
}

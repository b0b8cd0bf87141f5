// Stores the code pages of the default registry, which every entry point of the package shares.
// `CATALOGUE` is the generated list of the built-in code pages, in a packed form.

import type { Target } from '../codec/target';
import { isLabel } from '../contract/arguments';
import type { Codec } from '../contract/codec-types';
import { foldLabelList, labelKeys } from '../contract/labels';
import { CATALOGUE, NEWER_KEYS } from './catalogue.generated';
import { Directory, type DirectoryEntry } from './directory';
import { notACodePage } from './label-errors';
import { lastNumberIn, type PackedPage, unpackLabels, unpackTable } from './packed-page';
import { toStandardKey } from './spellings';

/** For up to this many lookups, scanning the catalogue is faster than indexing all its labels. */
const MAX_LINEAR_SEARCHES = 32;
/**
 * The most labels that can be locked. A label is locked on its first use, and then cannot be
 * redefined. Without a limit, labels from mail or the web could fill the memory, because one code
 * page has endless spellings: `IBM037`, `IBM0037` and so on.
 */
const MAX_LOCKED_KEYS = 10_000;

function keysOf(page: PackedPage): string[] {
  return foldLabelList(unpackLabels(page)).split(' ');
}

/** A built-in code page. Its getters unpack the data on demand, so the package loads quickly. */
class BuiltinEntry implements DirectoryEntry {
  codec: Codec | undefined;

  constructor(private readonly index: number) {}

  get name(): string {
    return CATALOGUE[this.index][0].split(' ', 1)[0];
  }

  get description(): string {
    return CATALOGUE[this.index][1];
  }

  get aliases(): string[] {
    return unpackLabels(CATALOGUE[this.index]).split(' ').slice(1);
  }

  get table(): readonly number[] {
    return unpackTable(CATALOGUE, this.index);
  }

  get decodeOnly(): DirectoryEntry['decodeOnly'] {
    return CATALOGUE[this.index][4]?.decodeOnly;
  }

  get encodeOnly(): DirectoryEntry['encodeOnly'] {
    return CATALOGUE[this.index][4]?.encodeOnly;
  }
}

/**
 * An encoding that is not a code page. It is either a plug-in, or a pair of functions that a user
 * has added to `Buffer` with `registerStringEncoding`. Only a plug-in has the field `plugin`.
 */
interface OtherEncoding {
  readonly name: string;
  readonly plugin?: Target;
}

/**
 * A `Directory` with the built-in code pages. It also accepts other systems' spellings.
 *
 * A program may take over two kinds of label for its own encoding:
 * - another system's spelling, such as `DOS866`;
 * - a built-in label that was added after version 0.1.0.
 *
 * This keeps a program working if a later release adds a label that the program already defines.
 * But the first use of a label "locks" it, and a locked label cannot be redefined.
 */
class BuiltinDirectory extends Directory {
  override readonly entries: DirectoryEntry[] = CATALOGUE.map(
    (_, index) => new BuiltinEntry(index),
  );
  /** Maps the key of each locked label to the name of the encoding that the label selected. */
  private readonly lockedKeys = new Map<string, string>();
  /** The encodings that a program has added and that are not code pages, by key. */
  private readonly others = new Map<string, OtherEncoding>();
  /**
   * Whether the built-in labels have been added to the map `byKey`. That takes milliseconds, so it
   * is put off until `searchLinearly` finds nothing or the program defines an encoding.
   */
  private isIndexed = false;
  private linearSearchCount = 0;

  override find(label: unknown): DirectoryEntry | undefined {
    const found =
      this.isIndexed || !isLabel(label) ? undefined : this.searchLinearly(String(label));
    if (found) return found;
    this.buildIndex();
    return super.find(label) ?? this.findByOtherSpelling(label);
  }

  /** Returns the labels of `entry`, except those that the program has given to another encoding. */
  override labelsOf(entry: DirectoryEntry): string[] {
    const labels = super.labelsOf(entry);
    return this.isIndexed ? labels.filter((label) => this.find(label) === entry) : labels;
  }

  lockLabel(label: string | number, owner: string): void {
    if (this.lockedKeys.size < MAX_LOCKED_KEYS)
      this.lockedKeys.set(labelKeys(String(label)).pop() as string, owner);
  }

  /** Returns the `OtherEncoding` that the program has added under `label`, if there is one. */
  findOther(label: unknown): OtherEncoding | undefined {
    if (!this.others.size || !isLabel(label)) return undefined;
    const [fullKey, keyWithoutYear] = labelKeys(String(label));
    return (
      this.others.get(fullKey) ??
      (this.byKey.has(fullKey) ? undefined : this.others.get(keyWithoutYear))
    );
  }

  /**
   * Registers an encoding that is not a code page, and returns the keys of its labels. If a label
   * is taken or reserved, it throws `ERR_DUPLICATE_ENCODING` and registers nothing.
   */
  addOther(labels: readonly string[], encoding: OtherEncoding): string[] {
    const keys = this.requireFreeKeys(labels);
    for (const key of keys) {
      this.byKey.delete(key);
      this.others.set(key, encoding);
    }
    this.clearCaches();
    return keys;
  }

  protected override findForUse(label: string | number): DirectoryEntry {
    if (this.findOther(label)?.plugin) throw notACodePage(String(label));
    const entry = super.findForUse(label);
    this.lockLabel(label, entry.name);
    return entry;
  }

  protected override ownerOf(key: string): string | undefined {
    this.buildIndex();
    const entry = this.byKey.get(key);
    const canBeRedefined = entry instanceof BuiltinEntry && NEWER_KEYS.split(' ').includes(key);
    return (
      this.others.get(key)?.name ??
      this.lockedKeys.get(key) ??
      (canBeRedefined ? undefined : entry?.name)
    );
  }

  /** Scans the catalogue for a label. After `MAX_LINEAR_SEARCHES` calls, it gives up at once. */
  private searchLinearly(label: string): DirectoryEntry | undefined {
    if (++this.linearSearchCount > MAX_LINEAR_SEARCHES) return undefined;
    // Unpacking labels is slow, so skip each code page whose packed labels do not contain `part`.
    // For `IBM-850`, `part` is `850`. If this skips the right code page, `find` still finds that
    // code page in the full index.
    const part = lastNumberIn(label) ?? label.toLowerCase();
    const [key] = labelKeys(label);
    return this.entries[
      CATALOGUE.findIndex((page) => page[0].includes(part) && keysOf(page).includes(key))
    ];
  }

  private findByOtherSpelling(label: unknown): DirectoryEntry | undefined {
    if (typeof label !== 'string' || this.findOther(label)) return undefined;
    const standardKey = toStandardKey(labelKeys(label).pop() as string);
    const entry = this.byKey.get(standardKey as string);
    // A spelling selects only built-in code pages, never one that the program has defined.
    return entry instanceof BuiltinEntry ? entry : undefined;
  }

  private buildIndex(): void {
    if (this.isIndexed) return;
    this.isIndexed = true;
    CATALOGUE.forEach((page, index) => {
      for (const key of keysOf(page)) this.byKey.set(key, this.entries[index]);
    });
  }
}

export const builtin: BuiltinDirectory = /* @__PURE__ */ new BuiltinDirectory();

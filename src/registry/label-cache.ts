/** The cache is limited, because labels can come from untrusted input, such as a mail header. */
const MAX_CACHED_LABELS = 1024;
/** A label with more code units than this is not stored, so that each entry stays small. */
const MAX_CACHED_LABEL_LENGTH = 64;

/** Caches the results of looking up labels. Labels are compared exactly, not by their keys. */
export class LabelCache<Value extends object> {
  private readonly values = new Map<unknown, Value>();
  /**
   * The label or codec from the last call of `get`. The next call usually passes the same one, and
   * comparing it with this field is faster than a lookup in `values`.
   */
  private lastLabel: unknown = undefined;
  private lastValue: Value | undefined = undefined;

  /** `find` does the uncached lookup of a label or a codec. It must throw if it finds nothing. */
  constructor(private readonly find: (encoding: unknown) => Value) {}

  get(encoding: unknown): Value {
    if (encoding === this.lastLabel && this.lastValue) return this.lastValue;
    const value = this.values.get(encoding) ?? this.findAndStore(encoding);
    this.lastLabel = encoding;
    this.lastValue = value;
    return value;
  }

  clear(): void {
    this.values.clear();
    this.lastValue = undefined;
  }

  private findAndStore(encoding: unknown): Value {
    const value = this.find(encoding);
    if (typeof encoding === 'object' || String(encoding).length > MAX_CACHED_LABEL_LENGTH)
      return value;
    if (this.values.size === MAX_CACHED_LABELS) this.values.clear();
    this.values.set(encoding, value);
    return value;
  }
}

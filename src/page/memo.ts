const MAX_MEMO_ENTRIES = 4096;

/**
 * Caches the results of a function of one argument. User input can supply endlessly many different
 * arguments, so the cache is emptied when it has `MAX_MEMO_ENTRIES` entries.
 */
export class Memo<Key, Value> {
  private readonly cache = new Map<Key, Value>();

  /** `compute` must not return `undefined`, because that value means "not cached". */
  constructor(private readonly compute: (key: Key) => Value) {}

  get(key: Key): Value {
    const cached = this.cache.get(key);
    if (cached !== undefined) return cached;
    const value = this.compute(key);
    if (this.cache.size === MAX_MEMO_ENTRIES) this.cache.clear();
    this.cache.set(key, value);
    return value;
  }
}

/** Wraps `make` so that its result for each object is cached for as long as that object lives. */
export function cachedFor<Owner extends object, Value>(
  make: (owner: Owner) => Value,
): (owner: Owner) => Value {
  const values = new WeakMap<Owner, Value>();
  return (owner) => values.get(owner) ?? (values.set(owner, make(owner)).get(owner) as Value);
}

/** Returns a function that gives each `owner` its own cache of `compute(owner, key)`. */
export function memosFor<Owner extends object, Key, Value>(
  compute: (owner: Owner, key: Key) => Value,
): (owner: Owner) => Memo<Key, Value> {
  return cachedFor((owner: Owner) => new Memo((key: Key) => compute(owner, key)));
}

/**
 * Keeps lookup maps in a fixed number of slots in WebAssembly memory, with one map for each key. A
 * key is an object that belongs to one code page, such as its `Page` or its `ByteMap`. A map
 * depends only on the code page's table, so it never goes stale.
 */
export class MapCache<Key extends object> {
  private readonly addresses = new Map<Key, number>();
  private readonly keysBySlot: Key[] = [];
  /** Most calls have the key of the previous call, and one comparison is faster than a lookup. */
  private lastKey: Key | undefined = undefined;
  private lastAddress = 0;
  /** For each key that has no map, the total length of the input that was converted without one. */
  private readonly converted = new WeakMap<Key, number>();

  /**
   * Creates a cache of lookup tables ("maps") in WebAssembly memory. Each key represents one
   * code page, and each map is stored in a fixed-size slot.
   *
   * @param region The address of the first slot, the size of a slot in bytes, and the slot
   *   count.
   * @param threshold The total length of input that a code page must reach before its map is
   *   built. Building a map takes too long to be worthwhile for less input.
   * @param build Writes the map for `key` at `address`. `evicted` is the key whose map was in
   *   that slot before, if any.
   */
  constructor(
    private readonly region: readonly [address: number, slotSize: number, slotCount: number],
    private readonly threshold: number,
    private readonly build: (key: Key, address: number, evicted: Key | undefined) => void,
  ) {}

  /**
   * Returns the address of the lookup map for `key`, and builds the map if necessary.
   * `length` is the length of the input that the caller is about to convert.
   *
   * Building a map takes time. It is therefore built only when the `length` values of the
   * calls for `key` add up to `threshold`. Until then, the result is 0, and the caller must
   * convert the input without the map.
   */
  addressOf(key: Key, length: number): number {
    return key === this.lastKey ? this.lastAddress : this.lookUp(key, length);
  }

  private lookUp(key: Key, length: number): number {
    const address = this.addresses.get(key) ?? this.handleMiss(key, length);
    if (address) {
      this.lastKey = key;
      this.lastAddress = address;
    }
    return address;
  }

  private handleMiss(key: Key, length: number): number {
    const converted = (this.converted.get(key) ?? 0) + length;
    // `converted` is the total input length for `key`. It restarts at 0 when the map is built. If
    // the map is evicted later, the total must reach the threshold again before a rebuild.
    this.converted.set(key, converted < this.threshold ? converted : 0);
    if (converted < this.threshold) return 0;
    const { keysBySlot } = this;
    const [firstAddress, slotSize, slotCount] = this.region;
    // A full cache evicts a random map, not the oldest. If a program cycles through more code pages
    // than there are slots, the oldest map is always the one that it needs next.
    const isFull = keysBySlot.length === slotCount;
    const slot = isFull ? Math.floor(Math.random() * slotCount) : keysBySlot.length;
    const address = firstAddress + slot * slotSize;
    this.addresses.delete(keysBySlot[slot]);
    this.build(key, address, keysBySlot[slot]);
    this.addresses.set(key, address);
    keysBySlot[slot] = key;
    return address;
  }
}

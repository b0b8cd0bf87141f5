/**
 * Keeps one kind of lookup map for several code pages, in a fixed number of slots in the workspace.
 * `Key` is an object that identifies a code page, such as its `Page`. A code page never changes, so
 * its map never goes stale.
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
   * @param threshold The total length of input that a code page must reach before its map is built.
   *   Building a map takes too long to be worthwhile for less input.
   * @param build Writes the map for `key`. `evicted` is the key whose map was in that slot, if any.
   */
  constructor(
    private readonly region: readonly [address: number, slotSize: number, slotCount: number],
    private readonly threshold: number,
    private readonly build: (key: Key, address: number, evicted: Key | undefined) => void,
  ) {}

  /**
   * Returns the address of the map for `key`. `length` is the length of the input that is about to
   * be converted. A missing map is built once the lengths passed for `key` add up to `threshold`.
   * Until then, the result is 0.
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
    // The total restarts when the map is built, so an evicted map must reach the threshold again.
    this.converted.set(key, converted < this.threshold ? converted : 0);
    if (converted < this.threshold) return 0;
    const { keysBySlot } = this;
    const [firstAddress, slotSize, slotCount] = this.region;
    // A full cache evicts a random map, not the oldest. If a program cycles through more code pages
    // than there are slots, evicting the oldest would always remove the map that is needed next.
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

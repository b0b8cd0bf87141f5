/**
 * Keeps one kind of lookup map for several code pages, in a fixed number of slots in the workspace.
 * A "key" here is not a label, but an object that identifies a code page, such as its `Page`.
 */
export class MapCache<Key extends object> {
  private readonly addresses = new Map<Key, number>();
  private readonly keysBySlot: Key[] = [];
  /** The key of the most recently used map. Checking this key first avoids a slower lookup. */
  private lastKey: Key | undefined = undefined;
  private lastAddress = 0;
  /** For each key that has no map, the total length of the input that was converted without one. */
  private readonly converted = new WeakMap<Key, number>();

  /**
   * @param threshold A code page's map is built only once this many bytes or code units have been
   *   converted with that code page. For less input, building would take more time than it saves.
   * @param build Writes the map for `key` at `address`. `evicted` is the slot's old key, if any.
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
    // Reset the total when the map is built. If the map is evicted, counting then restarts from 0.
    this.converted.set(key, converted < this.threshold ? converted : 0);
    if (converted < this.threshold) return 0;
    const { keysBySlot } = this;
    const [firstAddress, slotSize, slotCount] = this.region;
    // A full cache evicts a random map, not the oldest. If a caller cycles through more code pages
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

export interface HeapItem {
  /** Where the item is in the heap, or −1. */
  slot: number;
}

/** A binary heap by time and then order. The keys lie in one flat array, as comparing them is most of the work. */
export class TimerHeap<Item extends HeapItem> {
  private readonly items: Item[] = [];
  /** Time and order of each slot, in turn. An empty heap has the time Infinity. */
  private keys = new Float64Array(256).fill(Infinity);

  get first(): Item | undefined {
    return this.items[0];
  }

  get all(): readonly Item[] {
    return this.items;
  }

  timeAt(slot: number): number {
    return this.keys[2 * slot] as number;
  }

  orderAt(slot: number): number {
    return this.keys[2 * slot + 1] as number;
  }

  add(item: Item, time: number, order: number): void {
    if (2 * this.items.length + 4 > this.keys.length) this.grow();
    item.slot = this.items.push(item) - 1;
    this.advance(item, time, order);
  }

  /** Gives an item an earlier key. */
  advance(item: Item, time: number, order: number): void {
    let { slot } = item;
    while (slot > 0) {
      const parent = (slot - 1) >> 1;
      if (this.precedes(parent, time, order)) break;
      this.move(parent, slot);
      slot = parent;
    }
    this.put(item, slot, time, order);
  }

  /** Gives the first item a later key. */
  postponeFirst(item: Item, time: number, order: number): void {
    const size = this.items.length;
    let slot = 0;
    for (let child = 1; child < size; child = 2 * slot + 1) {
      if (this.precedes(child + 1, this.timeAt(child), this.orderAt(child))) child++;
      if (!this.precedes(child, time, order)) break;
      this.move(child, slot);
      slot = child;
    }
    this.put(item, slot, time, order);
  }

  removeFirst(item: Item): void {
    const last = this.items.pop() as Item;
    const lastSlot = this.items.length;
    const time = this.timeAt(lastSlot);
    this.keys[2 * lastSlot] = Infinity;
    item.slot = -1;
    if (last !== item) this.postponeFirst(last, time, this.orderAt(lastSlot));
  }

  private precedes(slot: number, time: number, order: number): boolean {
    const slotTime = this.timeAt(slot);
    return slotTime < time || (slotTime === time && this.orderAt(slot) < order);
  }

  private move(from: number, to: number): void {
    this.put(this.items[from] as Item, to, this.timeAt(from), this.orderAt(from));
  }

  private put(item: Item, slot: number, time: number, order: number): void {
    this.items[slot] = item;
    this.keys[2 * slot] = time;
    this.keys[2 * slot + 1] = order;
    item.slot = slot;
  }

  private grow(): void {
    const keys = new Float64Array(2 * this.keys.length).fill(Infinity);
    keys.set(this.keys);
    this.keys = keys;
  }
}

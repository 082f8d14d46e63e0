const FIRST_SLOTS = 1 << 12;
/** Four integers each. A table that is full at this size is emptied, which costs only time. */
const MOST_SLOTS = 1 << 24;

export const mixed = (hash: number, value: number) => {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
};

/** The results of operations on nodes, by open addressing. No operation has the number 0. */
export class Memo {
  private slots = new Int32Array(4 * FIRST_SLOTS);
  private filled = 0;

  get bytes(): number {
    return this.slots.byteLength;
  }

  /** -1 if it is not known. */
  get(operation: number, a: number, b: number): number {
    const at = this.slotOf(operation, a, b);
    return this.slots[at] === 0 ? -1 : (this.slots[at + 3] ?? -1);
  }

  set(operation: number, a: number, b: number, result: number): number {
    if (++this.filled > this.slots.length * 0.17) this.makeRoom();
    const [{ slots }, at] = [this, this.slotOf(operation, a, b)];
    slots[at] = operation;
    slots[at + 1] = a;
    slots[at + 2] = b;
    return (slots[at + 3] = result);
  }

  private slotOf(operation: number, a: number, b: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = (mixed(mixed(mixed(1, operation), a), b) << 2) & mask;
    while (slots[at] !== 0 && (slots[at] !== operation || slots[at + 1] !== a || slots[at + 2] !== b))
      at = (at + 4) & mask;
    return at;
  }

  private makeRoom(): void {
    const old = this.slots;
    this.filled = 0;
    if (old.length === 4 * MOST_SLOTS) return void old.fill(0);
    this.slots = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 4)
      if (old[at] !== 0) this.set(old[at] ?? 0, old[at + 1] ?? 0, old[at + 2] ?? 0, old[at + 3] ?? 0);
  }
}

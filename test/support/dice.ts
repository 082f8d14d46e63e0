/** Seeded random choices, so that a failure can be had again. */
export class Dice {
  constructor(private state) {}

  below(limit) {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % limit;
  }

  chance = (percent) => this.below(100) < percent;

  pick = (items) => items[this.below(items.length)];

  some = (least, most, make) => Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
}

/** A seeded generator (sfc32) for simulated data and plans. The randomization kernel has its own. */
export class Random {
  private a = 0x9e3779b9;
  private b: number;
  private c: number;
  private counter = 1;

  /** Each `stream` of one seed is an independent sequence. */
  constructor(seed: number, stream = 0) {
    this.b = seed | 0;
    this.c = stream | 0;
    for (let round = 0; round < 20; round++) this.uniform();
  }

  /** In (0, 1), ends excluded. */
  uniform(): number {
    const word = (this.a + this.b + this.counter++) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + word) | 0;
    return ((word >>> 0) + 0.5) / 2 ** 32;
  }

  below(bound: number): number {
    return Math.floor(this.uniform() * bound);
  }

  normal(mean = 0, sd = 1): number {
    return mean + sd * Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Permutes `items[from..to)` in place. */
  shuffle<Items extends { [index: number]: unknown; length: number }>(
    items: Items,
    from = 0,
    to = items.length,
  ): Items {
    for (let last = to - 1; last > from; last--) {
      const pick = from + this.below(last - from + 1);
      [items[last], items[pick]] = [items[pick], items[last]];
    }
    return items;
  }
}

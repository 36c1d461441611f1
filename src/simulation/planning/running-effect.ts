import type { TwoStageTerm } from "../../base/results.ts";

/**
 * An effect and its CR2 standard error in a uniform design, as replicates are added.
 *
 * Each whole-plot gives one number: its mean for an effect of A, else the difference between its means at two levels
 * of B. The effect is a weighted sum over levels of A of the means of these. CR2 then reduces to the sample variances
 * within each level or, with blocks as the clusters, to the sample variance of the blocks' own weighted sums.
 */
export class RunningEffect {
  /** On the levels of A that the effect involves. */
  readonly weights: number[];
  private readonly blocked: boolean;
  private readonly sums: Float64Array;
  private squares = 0;
  private replicates = 0;

  constructor(term: TwoStageTerm, levelsA: number, blocked: boolean) {
    this.weights = term === "B" ? new Array<number>(levelsA).fill(1 / levelsA) : [-1, 1];
    this.blocked = blocked;
    this.sums = new Float64Array(blocked ? 1 : this.weights.length);
  }

  /** `numberOf` gives the number of the new whole-plot at each level. */
  add(numberOf: (level: number) => number): void {
    const { weights, sums, blocked } = this;
    let total = 0;
    for (let level = 0; level < weights.length; level++) {
      const value = weights[level] * numberOf(level);
      total += value;
      sums[blocked ? 0 : level] += value;
      if (!blocked) this.squares += value * value;
    }
    if (blocked) this.squares += total * total;
    this.replicates++;
  }

  get estimate(): number {
    let total = 0;
    for (const sum of this.sums) total += sum;
    return total / this.replicates;
  }

  get se(): number {
    let squares = this.squares;
    for (const sum of this.sums) squares -= (sum * sum) / this.replicates;
    return Math.sqrt(Math.max(0, squares) / (this.replicates * (this.replicates - 1)));
  }

  dfAt(replicates: number): number {
    return this.sums.length * (replicates - 1);
  }
}

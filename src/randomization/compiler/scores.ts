import { range } from "../../base/algebra.ts";
import type { Summand, Value } from "./program.ts";
import type { Variable, Workbench } from "./workbench.ts";

export interface Response {
  variableOf(cell: number): Variable;
  /** Added to the outcome of every unit in the cell. */
  offsetOf(cell: number): number;
}

/**
 * A contrast's influence from each cluster of some set. Their sum of squares is its CR0 variance from that set. That is
 * the classic cluster-robust covariance of Zhao and Ding, section 5.2.
 */
export class Scores {
  private readonly bench: Workbench;
  private readonly byCluster: Map<number, Value>;
  private readonly products = new Map<Scores, Value>();

  constructor(bench: Workbench, terms: Iterable<[cluster: number, term: Summand]>) {
    const grouped = new Map<number, Summand[]>();
    for (const [cluster, term] of terms) if (!grouped.get(cluster)?.push(term)) grouped.set(cluster, [term]);
    const scores = new Map([...grouped].map(([cluster, sum]) => [cluster, bench.program.sum(sum)]));
    this.bench = bench;
    this.byCluster =
      bench.dimensions.clustering === "whole-plots-in-blocks" ? centreWithinBlockArms(bench, scores) : scores;
  }

  dot(other: Scores): Value {
    let product = this.products.get(other) ?? other.products.get(this);
    if (product === undefined) {
      const terms: Summand[] = [];
      for (const [cluster, score] of this.byCluster) {
        const twin = other.byCluster.get(cluster);
        if (twin !== undefined) terms.push([1, score, twin]);
      }
      product = this.bench.program.sum(terms);
      this.products.set(other, product);
    }
    return product;
  }
}

export interface RedrawnContrast {
  estimate: Value;
  /** Over sets of clusters that do not overlap, in the same order for all contrasts of a scheme. Null for no influence. */
  parts: ({ scale: number; scores: Scores } | null)[];
}

/** One response regressed on a scheme's columns in a draw. */
export interface RedrawnFit {
  contrast(weights: number[]): RedrawnContrast;
}

export function covariance({ program }: Workbench, left: RedrawnContrast, right: RedrawnContrast): Value {
  const terms = left.parts.flatMap((part, index): Summand[] => {
    const twin = right.parts[index];
    return part && twin ? [[part.scale * twin.scale, part.scores.dot(twin.scores)]] : [];
  });
  return program.sum(terms);
}

/** As estimation/design-based/scores.ts does. The slots of one block and level of A are consecutive. */
function centreWithinBlockArms({ program, dimensions }: Workbench, scores: Map<number, Value>): Map<number, Value> {
  const centred = new Map<number, Value>();
  let first = 0;
  for (const count of dimensions.blockArmSize) {
    const members = range(count).flatMap((member) => scores.get(first + member) ?? []);
    if (members.length === 2) {
      // Two deviations are equal and opposite, so their difference stands for both.
      centred.set(
        first,
        program.sum([
          [1, members[0]],
          [-1, members[1]],
        ]),
      );
    } else if (members.length > 2) {
      const inflation = Math.sqrt(count / (count - 1));
      const total = program.sum(members.map((score): Summand => [1, score]));
      for (const [member, score] of members.entries()) {
        centred.set(
          first + member,
          program.sum([
            [inflation, score],
            [-inflation / count, total],
          ]),
        );
      }
    }
    first += count;
  }
  return centred;
}

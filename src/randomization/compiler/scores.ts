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
    this.byCluster = bench.dimensions.strata.length > 0 ? centreInStrata(bench, scores) : scores;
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

/** As estimation/design-based/scores.ts does. A contrast has a score for all of a stratum, or for none. */
function centreInStrata({ program, dimensions }: Workbench, scores: Map<number, Value>): Map<number, Value> {
  const centred = new Map(scores);
  for (const members of dimensions.strata.filter(([first]) => scores.has(first))) {
    const own = members.map((cluster) => scores.get(cluster) as Value);
    if (members.length === 2) {
      // Two deviations are equal and opposite, so their difference stands for both.
      centred.set(members[0], program.sum(own.map((score, at) => [at === 0 ? 1 : -1, score])));
      centred.delete(members[1]);
      continue;
    }
    const inflation = Math.sqrt(members.length / (members.length - 1));
    const total = program.sum(own.map((score) => [1, score]));
    const centring: Summand = [-inflation / members.length, total];
    for (const [at, cluster] of members.entries()) centred.set(cluster, program.sum([[inflation, own[at]], centring]));
  }
  return centred;
}

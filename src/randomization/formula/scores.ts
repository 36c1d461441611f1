import { range } from "../../estimation/algebra.ts";
import type { Term, Value } from "../kernel/program.ts";
import type { Stage, Variable } from "./stage.ts";

export interface Response {
  variableOf(cell: number): Variable;
  /** Added to the outcome of every unit in the cell. */
  offsetOf(cell: number): number;
}

/** A contrast's influence from each cluster of some set. Their sum of squares is its CR0 variance from that set. */
export class Scores {
  private readonly stage: Stage;
  private readonly byCluster: Map<number, Value>;
  private readonly products = new Map<Scores, Value>();

  constructor(stage: Stage, terms: Iterable<[cluster: number, term: Term]>) {
    const grouped = new Map<number, Term[]>();
    for (const [cluster, term] of terms) if (!grouped.get(cluster)?.push(term)) grouped.set(cluster, [term]);
    const scores = new Map([...grouped].map(([cluster, sum]) => [cluster, stage.program.sum(sum)]));
    this.stage = stage;
    this.byCluster = stage.layout.clustering === "whole-plots-in-blocks" ? centreWithinStrata(stage, scores) : scores;
  }

  dot(other: Scores): Value {
    let product = this.products.get(other) ?? other.products.get(this);
    if (product === undefined) {
      const terms: Term[] = [];
      for (const [cluster, score] of this.byCluster) {
        const twin = other.byCluster.get(cluster);
        if (twin !== undefined) terms.push([1, score, twin]);
      }
      product = this.stage.program.sum(terms);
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

export function covariance({ program }: Stage, left: RedrawnContrast, right: RedrawnContrast): Value {
  const terms = left.parts.flatMap((part, index): Term[] => {
    const twin = right.parts[index];
    return part && twin ? [[part.scale * twin.scale, part.scores.dot(twin.scores)]] : [];
  });
  return program.sum(terms);
}

/** As estimation/scores.ts does. The slots of one block and level of A are consecutive. */
function centreWithinStrata({ program, layout }: Stage, scores: Map<number, Value>): Map<number, Value> {
  const centred = new Map<number, Value>();
  let first = 0;
  for (const count of layout.blockArmSize) {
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
      const total = program.sum(members.map((score): Term => [1, score]));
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

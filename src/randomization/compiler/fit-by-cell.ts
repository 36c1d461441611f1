// What the forms share where each cell is a regression of its own (Zhao and Ding, sections 5.2 and 6.3).
import { range } from "../../base/algebra.ts";
import type { DesignMatrix } from "./design-matrix.ts";
import type { Summand, Value } from "./program.ts";
import { type RedrawnContrast, type RedrawnFit, type Response, Scores } from "./scores.ts";

export type CellWeight = [cell: number, weight: number];

export abstract class FitByCell implements RedrawnFit {
  protected readonly design: DesignMatrix;
  protected readonly response: Response;
  private readonly scores = new Map<string, Scores>();

  constructor(design: DesignMatrix, response: Response) {
    this.design = design;
    this.response = response;
  }

  protected abstract coefficient(cell: number): Value;

  /** How the groups of these cells move the weighted sum of their coefficients. The cells ascend. */
  protected abstract influences(cells: CellWeight[]): [cluster: number, term: Summand][];

  /** Contrasts that are proportional on these cells, as a main effect and an interaction often are, share their scores. */
  private part(weights: number[], cells: number[]): RedrawnContrast["parts"][number] {
    const used = cells.filter((cell) => weights[cell] !== 0);
    if (used.length === 0) return null;
    const scale = weights[used[0]];
    const scaled = used.map((cell): CellWeight => [cell, weights[cell] / scale]);
    const key = scaled.join(";");
    const scores = this.scores.get(key) ?? new Scores(this.design.bench, this.influences(scaled));
    this.scores.set(key, scores);
    return { scale, scores };
  }

  contrast(weights: number[]): RedrawnContrast {
    const { design, response } = this;
    const { levelsA, levelsB, cells, clusters, wholePlots } = design.bench.dimensions;
    const terms = range(cells).flatMap((cell): Summand[] =>
      weights[cell] === 0
        ? []
        : [[weights[cell], this.coefficient(cell)], design.absorbed(weights[cell] * response.offsetOf(cell))],
    );
    // A whole-plot has one level of A, but a block has them all.
    const cellSets =
      clusters < wholePlots ? [range(cells)] : range(levelsA).map((a) => range(levelsB).map((b) => a * levelsB + b));
    return { estimate: design.program.sum(terms), parts: cellSets.map((set) => this.part(weights, set)) };
  }
}

import type { Program, Summand, Value } from "./program.ts";

/** A symmetric system of a draw, as L D L'. Everything that comes from it is NaN in draws where it is singular. */
export class LinearSystem {
  private readonly program: Program;
  private readonly lower: Value[][] = [];
  private readonly inversePivots: Value[] = [];

  /** `entry` is called once for each j ≤ i. `floor` gives what pivot i must exceed, from its diagonal entry. */
  constructor(
    program: Program,
    size: number,
    entry: (i: number, j: number) => Value,
    floor: (i: number, diagonal: Value) => Value,
  ) {
    this.program = program;
    for (let i = 0; i < size; i++) {
      const scaled = this.forward(Array.from({ length: i }, (_, j) => entry(i, j)));
      const row = scaled.map((value, j) => program.product(value, this.inversePivots[j]));
      const diagonal = entry(i, i);
      const pivot = program.sum([[1, diagonal], ...row.map((value, j): Summand => [-1, value, scaled[j]])]);
      this.lower.push(row);
      this.inversePivots.push(program.inverse(pivot, floor(i, diagonal)));
    }
  }

  private forward(right: Value[]): Value[] {
    const solved: Value[] = [];
    for (const [i, value] of right.entries()) {
      solved.push(
        this.program.sum([[1, value], ...solved.map((earlier, j): Summand => [-1, this.lower[i][j], earlier])]),
      );
    }
    return solved;
  }

  solve(right: Value[]): Value[] {
    const solved = this.forward(right);
    for (let i = solved.length - 1; i >= 0; i--) {
      const later = solved.slice(i + 1).map((value, k): Summand => [-1, this.lower[i + 1 + k][i], value]);
      solved[i] = this.program.sum([[1, solved[i], this.inversePivots[i]], ...later]);
    }
    return solved;
  }

  /** v' A⁻¹ v */
  quadraticForm(vector: Value[]): Value {
    const terms = this.forward(vector).map(
      (value, i): Summand => [1, this.program.product(value, value), this.inversePivots[i]],
    );
    return this.program.sum(terms);
  }
}

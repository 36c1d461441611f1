import { sum } from "../../base/algebra.ts";
import { Random } from "../../base/random.ts";
import type { CellGrid } from "../../design/cell-grid.ts";
import type { Estimand } from "../estimands.ts";
import type { Anova } from "./anova.ts";
import { sumOfSquares, type Treatments, termFits, treatmentsByCell } from "./treatments.ts";
/**
 * Whether the term's sum of squares depends on the order of the terms, or weights the cells by their replication. Its F
 * then tests something else than the term's effects, which weight cells equally.
 */
export function isSequential(
  { model: { design, treatments } }: Anova,
  grid: CellGrid,
  term: number,
  effects: Estimand[],
): boolean {
  if (design.factors.some(({ amounts }) => amounts)) return true;
  const { counts } = treatments;
  const treatmentAt = treatmentsByCell(treatments, grid);
  const [random, perUnit] = [new Random(1), new Float64Array(counts.length)];
  for (const { cells, weights } of effects) {
    const size = random.normal();
    for (const [at, cell] of cells.entries()) {
      const treatment = treatmentAt.get(cell);
      if (treatment === undefined) return !isOrthogonalFraction(treatments);
      perUnit[treatment] += (size * weights[at]) / counts[treatment];
    }
  }
  const squares = termFits(treatments, perUnit).map((fit) => sumOfSquares(treatments, fit));
  return squares[term] < (1 - 1e-9) * sum(squares);
}

/** In a regular fraction of two-level factors, every term is a pattern of signs on equally replicated runs. */
function isOrthogonalFraction({ counts, spaces }: Treatments): boolean {
  const isSigns = (vector: Float64Array): boolean =>
    vector.every((value) => Math.abs(Math.abs(value / vector[0]) - 1) < 1e-9);
  return (
    counts.every((count) => count === counts[0]) &&
    spaces.every((space) => "basis" in space && space.basis.every(isSigns))
  );
}

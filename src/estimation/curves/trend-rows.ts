// Splits the sum of squares of each term that has a factor of amounts into its trends, as `split` does in R's aov.

import { range } from "../../base/algebra.ts";
import type { TermTrends, TrendRow } from "../../base/curve-results.ts";
import { fTail } from "../../base/distributions.ts";
import { termName } from "../../design/design.ts";
import { comparedFactors } from "../../design/terms.ts";
import { isAfterBlocks } from "../anova/after-blocks.ts";
import { type Anova, errorMeanSquare, inOutcomeUnits } from "../anova/anova.ts";
import { innerProduct, marginOf, newDirection, sumOfSquares, termFits } from "../anova/treatments.ts";
import type { Dose } from "./curve-sets.ts";
import { polynomialsOver } from "./polynomials.ts";

const PARTS = ["linear", "quadratic", "cubic"] as const;
/** Of the combinations of a term's other factors. The work grows with their cube. */
const MOST_COMBINATIONS = 200;

function rowsOf(anova: Anova, term: number, stratum: number, { factor, amounts }: Dose, degrees: number): TrendRow[] {
  const { design, treatments, errorDfs } = anova.model;
  const { levels, spaces } = treatments;
  const others = marginOf(
    treatments,
    design,
    design.terms[term].filter((other) => other !== factor),
  );
  if (others.count > MOST_COMBINATIONS) return [];
  const [error, denominatorDf] = [errorMeanSquare(anova, stratum), errorDfs[stratum]];
  const row = (part: TrendRow["part"], df: number, fit: Float64Array): TrendRow[] => {
    if (df === 0) return [];
    const squares = anova.termSquares[term] && sumOfSquares(treatments, fit);
    const f = error && squares / df / error;
    const p = f === null ? null : fTail(f, df, denominatorDf);
    return [{ part, df, ss: inOutcomeUnits(anova, squares), f, denominatorDf, p }];
  };
  const basis: Float64Array[] = [];
  let rest = anova.fits[term];
  const trends = polynomialsOver(amounts).values.slice(1, degrees + 1);
  const rows = trends.flatMap((trend, degree) => {
    const [known, before] = [basis.length, rest];
    for (const group of range(others.count)) {
      const column = Float64Array.from(others.codes, (code, at) => (code === group ? trend[levels[factor][at]] : 0));
      const unit = newDirection(
        treatments,
        basis,
        termFits(treatments, column)[term],
        sumOfSquares(treatments, column),
      );
      if (!unit) continue;
      const size = innerProduct(treatments, rest, unit);
      basis.push(unit);
      rest = rest.map((value, at) => value - size * unit[at]);
    }
    return row(
      PARTS[degree],
      basis.length - known,
      before.map((value, at) => value - rest[at]),
    );
  });
  return [...rows, ...row("remainder", spaces[term].df - basis.length, rest)];
}

/** The first `degrees` trends get rows, each after those before it. A term with an amount is not split. */
export function trendRows(anova: Anova, dose: Dose, degrees: number): TermTrends[] {
  const { design, termStrata } = anova.model;
  return design.terms.flatMap((term, at) => {
    const stratum = termStrata[at];
    const isSplit =
      comparedFactors(design.factors, term).includes(dose.factor) && !term.some((one) => design.factors[one].amounts);
    const rows = isSplit && stratum !== null && !isAfterBlocks(anova) ? rowsOf(anova, at, stratum, dose, degrees) : [];
    return rows.length > 0 ? { label: termName(design, term), rows } : [];
  });
}

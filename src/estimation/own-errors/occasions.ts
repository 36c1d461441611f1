// A design as plots that are each measured at several times or depths. An estimand is then a sum of comparisons of
// the plots' treatments, each applied to one weighted sum of the times.
import { Matrix, pseudoInverse } from "ml-matrix";
import { dot, range } from "../../base/algebra.ts";
import { cached } from "../../base/cached.ts";
import { CellGrid } from "../../design/cell-grid.ts";
import { combine } from "../../design/combinations.ts";
import type { Design } from "../../design/design.ts";
import { type Part, partOf } from "../../design/structure/parts.ts";
import { crossGroups, firstRows } from "../../intake/labels.ts";
import type { Estimand } from "../estimands.ts";

/** A comparison of the plots' treatments, applied to a weighted sum of the times. */
export interface Product {
  estimand: Estimand;
  /** By time. The first that is not 0 is 1. */
  times: number[];
}

export interface Occasions {
  /** The factors that make the times, and their name together. */
  factors: number[];
  name: string;
  count: number;
  /** The plots, with fixed blocks and with random ones. They have no outcome of their own. */
  plots: Part;
  inRandomBlocks: Part | null;
  /** The times have units of their own, as a period has its years, which add a stratum. */
  hasOwnUnits: boolean;
  /** By plot and time: the mean of its units, or NaN. */
  values: Float64Array[];
  isComplete: boolean;
  /** Null for a product of amounts that the model lacks. */
  productsOf(estimand: Estimand): Product[] | null;
}

/** The stages that only take measurements: no factor of theirs was randomized, and nothing is dealt out inside them. */
function timeStages({ stages, factors }: Design): number[] {
  const isFixed = (stage: number): boolean =>
    stages[stage].factors.length > 0 && stages[stage].factors.every((factor) => !factors[factor].randomized);
  const found = range(stages.length).filter(
    (stage) => isFixed(stage) && stages.every(({ within }, inner) => !within.includes(stage) || isFixed(inner)),
  );
  return found.length < stages.length ? found : found.slice(1);
}

/** Each time's weight in the coefficient of a product of amounts, for one plot that has them all. By the product's factors. */
function coefficientsOf(design: Design, factors: number[], firsts: Int32Array): Map<string, number[]> {
  const amounts = factors.filter((factor) => design.factors[factor].amounts);
  const products = [[], ...design.terms.filter((term) => term.every((factor) => amounts.includes(factor)))];
  const valueAt = (factor: number, unit: number): number =>
    design.factors[factor].amounts?.[design.factors[factor].codes[unit]] ?? 1;
  const columns = products.map((product) =>
    Array.from(firsts, (unit) => product.reduce((value, factor) => value * valueAt(factor, unit), 1)),
  );
  const sizes = columns.map((column) => Math.sqrt(dot(column, column)));
  const rows = pseudoInverse(new Matrix(columns).divColumnVector(sizes).transpose()).divColumnVector(sizes).to2DArray();
  return new Map(products.map((product, at) => [product.join(), rows[at]]));
}

/** Writes a matrix of weights, by cell of the plots and by time, as few products, by Gaussian elimination. */
function asProducts(byCell: Map<number, number[]>, amounts: number[]): Product[] {
  const [cells, rows] = [[...byCell.keys()], [...byCell.values()]];
  const floor = 1e-11 * Math.max(...rows.map((row) => Math.max(...row.map(Math.abs))));
  const products: Product[] = [];
  for (const row of rows) {
    const lead = row.findIndex((weight) => Math.abs(weight) > floor);
    if (lead < 0) continue;
    const times = row.map((weight) => (Math.abs(weight) > floor ? weight / row[lead] : 0));
    const weights = rows.map((other) => other[lead]);
    for (const [at, other] of rows.entries())
      for (const [time, weight] of times.entries()) other[time] -= weights[at] * weight;
    const used = range(cells.length).filter((at) => Math.abs(weights[at]) > floor);
    products.push({
      times,
      estimand: { cells: used.map((at) => cells[at]), weights: used.map((at) => weights[at]), amounts },
    });
  }
  return products;
}

/** Null unless the model gives every comparison of the plots its own course over the times. */
export function occasionsOf(design: Design): Occasions | null {
  const { stages, terms, units } = design;
  const timed = timeStages(design);
  const factors = timed.flatMap((stage) => stages[stage].factors);
  const rest = range(design.factors.length).filter((factor) => !factors.includes(factor));
  const kinds = new Set(factors.map((factor) => design.factors[factor].amounts === null));
  const countOf = (among: number[]): number =>
    terms.filter((term) => term.every((factor) => among.includes(factor))).length + 1;
  const isCrossed = design.factors.every(
    ({ nestedIn }, at) => nestedIn.length === 0 || ![at, ...nestedIn].some((one) => factors.includes(one)),
  );
  if (kinds.size !== 1 || rest.length === 0 || !isCrossed || countOf(factors) * countOf(rest) !== terms.length + 1)
    return null;
  const areCategories = kinds.has(true);
  if (areCategories && countOf(factors) !== 2 ** factors.length) return null;

  const held = range(stages.length).filter((stage) => !timed.includes(stage));
  const subjects = crossGroups([
    { codes: new Int32Array(units), count: 1 },
    ...held.map((stage) => stages[stage].units),
  ]);
  const times = combine(
    factors.map((factor) => design.factors[factor]),
    units,
  );
  const firsts = firstRows(subjects);
  const varies = ({ values }: { values: Float64Array }): boolean =>
    values.some((value, unit) => value !== values[firsts[subjects.codes[unit]]]);
  if (design.covariates.some(varies)) return null;
  const [values, counts] = [0, 1].map(() => range(subjects.count).map(() => new Float64Array(times.count)));
  for (let unit = 0; unit < units; unit++) {
    values[subjects.codes[unit]][times.codes[unit]] += design.outcome[unit];
    counts[subjects.codes[unit]][times.codes[unit]]++;
  }
  const plan = { units: firsts, stages: held, factors: rest };
  const areRandom = design.strata[0].stages.length === 0;
  const plots = partOf(design, { ...plan, areBlocksRandom: areRandom });
  const crossesBlocks = design.blocks !== null && timed.some((stage) => stages[stage].within.length === 0);

  const [grid, ofPlots, timeFirsts] = [new CellGrid(design), new CellGrid(plots.design), firstRows(times)];
  const coefficients = areCategories ? null : coefficientsOf(design, factors, timeFirsts);
  const timeAt = new Map(
    Array.from(timeFirsts, (unit, time) => [factors.map((factor) => design.factors[factor].codes[unit]).join(), time]),
  );
  const places = new Map<number, [cell: number, time: number | undefined]>();
  const placeOf = (cell: number): [number, number | undefined] =>
    cached(places, cell, () => {
      const levels = grid.levelsAt(cell) as number[];
      return [
        ofPlots.cellOf(rest.map((factor) => levels[factor])),
        timeAt.get(factors.map((factor) => levels[factor]).join()),
      ];
    });
  return {
    factors,
    name: times.name,
    count: times.count,
    plots,
    inRandomBlocks: crossesBlocks && !areRandom ? partOf(design, { ...plan, areBlocksRandom: true }) : null,
    hasOwnUnits: counts.some((own) => own.some((count) => count > 1)),
    values: values.map((totals, subject) => totals.map((total, time) => total / counts[subject][time])),
    isComplete: counts.every((own) => !own.includes(0)),
    productsOf({ cells, weights, amounts }) {
      const slope = coefficients?.get(amounts.filter((factor) => factors.includes(factor)).join());
      const byCell = new Map<number, number[]>();
      for (const [at, cell] of cells.entries()) {
        const [own, time] = placeOf(cell);
        const row = cached(byCell, own, () => range(times.count).fill(0));
        if (slope) for (const [one, weight] of slope.entries()) row[one] += weights[at] * weight;
        else if (coefficients || time === undefined) return null;
        else row[time] += weights[at];
      }
      return asProducts(
        byCell,
        amounts.map((factor) => rest.indexOf(factor)).filter((at) => at >= 0),
      );
    },
  };
}

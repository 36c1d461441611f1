// Each site with its own errors. A comparison across sites adds up their variances, with Satterthwaite's (1946) df.
import { range, sum } from "../../base/algebra.ts";
import { cached } from "../../base/cached.ts";
import type { Applied } from "../../base/note.ts";
import { CellGrid } from "../../design/cell-grid.ts";
import { combine } from "../../design/combinations.ts";
import type { Design } from "../../design/design.ts";
import { trialsAtSites } from "../../design/structure/parts.ts";
import type { Estimand, Estimands } from "../estimands.ts";
import type { Fit, Measure } from "../fit.ts";
import { jointTest } from "../means/joint-test.ts";
import { type FitOfPart, type OwnErrorsFit, POOLED } from "./parts-fit.ts";

/** A joint test measures every pair of its contrasts at every site. */
const MOST_TESTED = 24;

export function sitesFit(design: Design, estimands: Estimands, fitOf: FitOfPart): Applied<OwnErrorsFit> {
  const { factors, terms, units } = design;
  const [outer, inner] = [true, false].map((isSite) =>
    range(factors.length).filter((at) => (factors[at].stage === null) === isSite),
  );
  const sites = combine(
    outer.map((at) => factors[at]),
    units,
  );
  const ofInner = terms.filter((term) => term.every((factor) => inner.includes(factor))).length;
  const isCrossed =
    factors.every(({ nestedIn }) => nestedIn.length === 0) && terms.length + 1 === 2 ** outer.length * (ofInner + 1);
  if (!isCrossed || estimands.hasAbsent || outer.some((at) => factors[at].amounts))
    return { reason: "The sites do not all have the same treatments and terms, so their errors are pooled." };

  const trials = trialsAtSites(design, sites);
  const fits: Fit[] = [];
  for (const [site, trial] of trials.entries()) {
    const fit = fitOf(trial.design);
    if ("reason" in fit)
      return {
        reason: `${sites.name} ${sites.levels[site]} is too small for errors of its own, so the sites' errors are pooled.`,
      };
    fits.push(fit);
  }
  // The sites run slowest in the grid, so a cell's remainder is its cell at one site.
  const size = new CellGrid({ factors: inner.map((at) => factors[at]) }).size;
  const cells = estimands.grid.unitCells();
  const siteAt = new Map(trials.map((trial, site) => [Math.floor(cells[trial.units[0]] / size), site]));
  const known = fits.map(() => new Map<string, Measure | null>());

  const measure: Fit["measure"] = (estimand) => {
    const amounts = estimand.amounts.map((factor) => inner.indexOf(factor));
    const parts = new Map<number | undefined, Estimand>();
    for (const [at, cell] of estimand.cells.entries()) {
      if (estimand.weights[at] === 0) continue;
      const part = cached(parts, siteAt.get(Math.floor(cell / size)), () => ({ cells: [], weights: [], amounts }));
      part.cells.push(cell % size);
      part.weights.push(estimand.weights[at]);
    }
    const found = [...parts].map(([site, part]) =>
      site === undefined
        ? null
        : cached(known[site], `${part.cells} ${part.weights} ${amounts}`, () => fits[site].measure(part)),
    );
    if (found.length === 0 || !found.every((one) => one !== null)) return null;
    const variance = sum(found.map(({ se }) => se ** 2));
    const df = variance ** 2 / sum(found.map(({ se, df: own }) => se ** 4 / own));
    return { estimate: sum(found.map(({ estimate }) => estimate)), se: Math.sqrt(variance), df };
  };
  const test: Fit["test"] = (contrasts) => jointTest({ measure }, contrasts);
  return {
    measure,
    test,
    testOfTerm(term) {
      const hypothesis = estimands.hypothesis(term);
      const found = hypothesis.length <= MOST_TESTED && test(hypothesis);
      return found ? { test: found } : POOLED;
    },
    assumptions: `Each ${sites.name} has its own errors, which are added up with Satterthwaite's degrees of freedom. Within one, they are taken as normal, and of one size for all treatments.`,
  };
}

// The same analysis, with something else in the outcome's place.

import { orRefusal, Refusal } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import type { TermResult } from "../../base/term-results.ts";
import type { Measurements } from "../../design/build-design.ts";
import { schemeResults } from "../../estimation/design-based/scheme-results.ts";
import { firstRows } from "../../intake/labels.ts";
import { type Fits, type FittedDesign, fitsOf } from "../fits/fitted-design.ts";
import { termResults } from "../reported/terms.ts";

/** Averages values over the table's rows into the design's units, as the outcome's subsamples are. */
export function overUnits({ unit }: Measurements, units: number, values: ArrayLike<number>): Float64Array {
  const [totals, counts] = [new Float64Array(units), new Int32Array(units)];
  for (let row = 0; row < unit.length; row++) {
    if (unit[row] < 0) continue;
    totals[unit[row]] += values[row];
    counts[unit[row]]++;
  }
  return totals.map((total, at) => total / counts[at]);
}

/** The verdicts of the unadjusted analysis, without draws. Null where the outcome is constant, or nothing applies. */
export function plainVerdicts(
  fitted: FittedDesign,
  { average, level }: Settings,
): { terms: TermResult[]; fits: Fits } | null {
  const { design } = fitted;
  if (design.outcome.every((value) => value === design.outcome[0])) return null;
  const found = orRefusal(() => {
    const options = { scheme: "wls" as const, average, se: "CR2" as const, level, contrastSets: [], contrasts: [] };
    const fits = fitsOf(fitted, schemeResults(design, fitted.whyNotDesignBased, options, ["wls"]));
    return { fits, terms: termResults(fitted, fits, { lead: "auto", redraw: "both", level }) };
  });
  return found instanceof Refusal ? null : found;
}

/**
 * By term: its p. Null where it has no randomized factor, and so may differ without any fault, or where the outcome is
 * constant in the units inside which one of its factors is dealt out.
 */
export function randomizedPs({ design }: FittedDesign, terms: TermResult[] | undefined): (number | null)[] {
  const { factors, stages, outcome } = design;
  const varies = stages.map(({ holders }) => {
    const firsts = firstRows(holders);
    return outcome.some(
      (value, unit) => Math.abs(value - outcome[firsts[holders.codes[unit]]]) > 1e-12 * Math.abs(value),
    );
  });
  return design.terms.map((term, at) => {
    const dealt = term.filter((factor) => factors[factor].randomized);
    return dealt.length > 0 && dealt.every((factor) => varies[factors[factor].stage ?? 0])
      ? (terms?.[at].verdict.p ?? null)
      : null;
  });
}

/** Bonferroni's p for several tests. Null where there are none. */
export function leastOf(ps: (number | null)[]): number | null {
  const tested = ps.filter((p) => p !== null);
  return tested.length > 0 ? Math.min(1, tested.length * Math.min(...tested)) : null;
}

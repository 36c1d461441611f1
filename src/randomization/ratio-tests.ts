// The tests of the ANOVA's F ratios.

import { range, sum } from "../base/algebra.ts";
import { type Anova, alignedFor, errorMeanSquare } from "../estimation/anova/anova.ts";
import type { CompiledTerm } from "./compiled-test.ts";
import { ratiosOfPlotMeans } from "./compiler/plot-means.ts";
import { responsesOf } from "./compiler/responses.ts";
import { ROUNDING, TermRatios, type TotalOf } from "./compiler/term-ratios.ts";
import type { Workbench } from "./compiler/workbench.ts";
import type { PairTests } from "./pair-tests.ts";
import type { Redrawing } from "./redrawing.ts";
import type { TestWriter } from "./test-writer.ts";

export interface RatioPlan {
  anova: Anova;
  redrawing: Redrawing;
  aligned: boolean;
  /** Pairs of means that are studentized by the same errors. */
  pairs?: PairTests | null;
}

function writeRatio(writer: TestWriter, anova: Anova, ratios: TermRatios, term: number, column: number): number {
  const { termStrata, treatments, errorDfs } = anova.model;
  const stratum = termStrata[term] as number;
  const fitted = sum(anova.termSquares.filter((_, other) => termStrata[other] === stratum));
  return writer.add(ratios.ratio(term, column), {
    kind: "F",
    df: treatments.spaces[term].df,
    denominatorDf: errorDfs[stratum],
    inversion: null,
    rounding: (ROUNDING * fitted) / anova.errorSquares[stratum],
  });
}

/** By term, the aligned F of `anova`, which is that of the means by whole-plot and treatment. Only `terms` get one. */
export function plotMeansTests(
  writer: TestWriter,
  bench: Workbench,
  { anova, terms, pairs }: { anova: Anova; terms: number[]; pairs: PairTests },
): Pick<CompiledTerm, "plotMeans">[] {
  const columns = terms.map((term) => alignedFor(anova, term));
  const ratios = ratiosOfPlotMeans(bench, anova, [...columns, ...pairs.columns]);
  pairs.writeByAnova(ratios, columns.length);
  return anova.model.design.terms.map((_, term) =>
    terms.includes(term) ? { plotMeans: writeRatio(writer, anova, ratios, term, terms.indexOf(term)) } : {},
  );
}

/** By term. `totalsOf` is given the columns whose totals the draws must make. */
export function termRatioTests(
  writer: TestWriter,
  { anova, redrawing, aligned, pairs }: RatioPlan,
  totalsOf: (columns: Float64Array[]) => TotalOf,
): Pick<CompiledTerm, "anova" | "aligned">[] {
  const { design, termStrata } = anova.model;
  const tested = range(design.terms.length).filter((term) => {
    const stratum = termStrata[term];
    const hasF = stratum !== null && errorMeanSquare(anova, stratum) !== null;
    return hasF && redrawing.testsF && redrawing.canTest(design.terms[term]);
  });
  if (tested.length === 0) return design.terms.map(() => ({ anova: null, aligned: null }));
  const responses = responsesOf(anova, tested, aligned ? tested : []);
  const columns = [...responses.columns, ...(pairs?.columns ?? [])];
  const ratios = new TermRatios(writer.program, anova.model, columns, totalsOf(columns));
  pairs?.writeByAnova(ratios, responses.columns.length);
  const write = (term: number, column: number): number => writeRatio(writer, anova, ratios, term, column);
  return design.terms.map((_, term) => {
    if (!tested.includes(term)) return { anova: null, aligned: null };
    const plain = write(term, 0);
    const column = responses.aligned.get(term);
    return { anova: plain, aligned: column === undefined ? null : column === 0 ? plain : write(term, column) };
  });
}

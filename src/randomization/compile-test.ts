import type { SchemeError, SchemeResult } from "../base/results.ts";
import type { InferenceOptions, SchemeName } from "../base/settings.ts";
import type { Covariate, Design } from "../design/design.ts";
import { anovaAfterBlocks } from "../estimation/anova/after-blocks.ts";
import type { Anova } from "../estimation/anova/anova.ts";
import type { Experiment } from "../estimation/design-based/experiment.ts";
import { twoStageView } from "../estimation/design-based/experiment.ts";
import { sampleOf } from "../estimation/design-based/sample.ts";
import { balanceTests } from "./balance-tests.ts";
import type { CompiledTerm, CompiledTest } from "./compiled-test.ts";
import { buildWithoutView, dealingOf } from "./compiler/dealing.ts";
import { totalsByDealer, totalsOverSlots } from "./compiler/totals.ts";
import { Workbench } from "./compiler/workbench.ts";
import { dealsOf } from "./deals.ts";
import { checkDraws } from "./draws.ts";
import { observe } from "./observe.ts";
import type { DifferenceRequest } from "./pair-tests.ts";
import { PairTests } from "./pair-tests.ts";
import { plotMeansTests, termRatioTests } from "./ratio-tests.ts";
import { isSplitPlot, requireRedrawing, viewSampler } from "./sampler.ts";
import { SchemeTests } from "./scheme-tests.ts";
import { TestWriter } from "./test-writer.ts";

export type { CompiledTest } from "./compiled-test.ts";
export type TestOptions = Pick<InferenceOptions, "average" | "level" | "draws" | "seed" | "redraw" | "frtIntervals">;

/** What to test of each term of a design. */
export interface LayoutTests extends DifferenceRequest {
  design: Design;
  anova: Anova | null;
  /** By term and effect, on the cells of the two-stage view. Null where the design-based analysis does not apply. */
  weights: (number[] | null)[][] | null;
  /** That of the terms' effects: the first of the results that was estimated. */
  scheme: SchemeName | null;
  /** By term, the rows of its T² on those cells. Null where it has none. */
  joint: (number[][] | null)[];
  /** Where whole-plots hold several units at a level: the ANOVA of their means, if the draws can test it, and the terms to test. */
  plotMeans: { anova: Anova | null; terms: number[] } | null;
  /** Columns whose balance is tested, where the design-based analysis applies. */
  balance: Covariate[];
  /** Also test each F after the fitted effects of other terms are taken out. */
  aligned: boolean;
}

export interface Tested {
  results: (SchemeResult | SchemeError)[];
  layout?: LayoutTests;
}

function untested({ weights }: LayoutTests, term: number): CompiledTerm {
  return { anova: null, aligned: null, joint: null, effects: weights?.[term].map(() => null) ?? [] };
}

/** Tests F alone, which needs no two-stage view, over the ANOVA's design with its lost units. */
function compileRatios(layout: LayoutTests, options: TestOptions): CompiledTest {
  const { anova, aligned } = layout;
  const design = anova?.model.design ?? layout.design;
  const redrawing = requireRedrawing(design, options.redraw);
  const dealing = dealingOf(design, dealsOf(design, options.redraw));
  const [kernel, { writer, ratios, pairs }] = buildWithoutView(dealing, (program) => {
    const writer = new TestWriter(program);
    const pairs = new PairTests(writer, layout, {
      design,
      redrawing,
      anova,
      scheme: null,
    });
    const ratios =
      anova &&
      termRatioTests(writer, { anova, redrawing, aligned, pairs }, (columns) =>
        totalsByDealer(program, dealing, anova.model, columns),
      );
    return { writer, ratios, pairs };
  });
  const terms = design.terms.map((_, term) => ({
    ...untested(layout, term),
    ...ratios?.[term],
    ...pairs.ofTerm(term),
  }));
  return observe(
    { kernel, scale: 1, assignments: redrawing.assignments, schemes: [], terms, contrasts: pairs.contrasts },
    writer,
    options,
  );
}

/** Tests a two-stage view. Its draws have no lost units, so they cannot test an ANOVA that fills any. */
function compileView(experiment: Experiment, { results, layout }: Tested, options: TestOptions): CompiledTest {
  const { assignments, dealer, isTestable } = viewSampler(experiment, layout?.design, options.redraw);
  const estimated = results.flatMap((result) => ("error" in result ? [] : [result]));
  const write = (bench: Workbench) => {
    const writer = new TestWriter(bench.program);
    const tests = estimated.map(
      (result) =>
        new SchemeTests(writer, bench, result, {
          isTestable: (weights) => isTestable(weights, result.scheme),
          intervals: options.frtIntervals,
          isOnlyScheme: estimated.length === 1,
        }),
    );
    const schemes = tests.map((ofScheme) => ofScheme.ofResult());
    if (!layout) return { writer, schemes, terms: [], contrasts: [] };

    const { design, weights, aligned, plotMeans } = layout;
    const redrawing = requireRedrawing(design, options.redraw);
    const leading = tests[estimated.findIndex(({ scheme }) => scheme === layout.scheme)];
    const terms = design.terms.map((factors, term) => ({
      ...untested(layout, term),
      ...(weights && redrawing.canTest(factors) && leading?.ofTerm(weights[term], layout.joint[term])),
    }));
    const complete = layout.anova?.model.fill.gaps.length === 0 ? layout.anova : null;
    // The means by whole-plot give a pair the units' own errors wherever those are right, and suit any draw.
    const errors = plotMeans?.anova
      ? { anova: plotMeans.anova, isOfMeans: true, redrawing: { ...redrawing, testsF: true } }
      : { anova: complete, redrawing };
    const pairs = new PairTests(writer, layout, { design, ...errors, scheme: (weights && leading) ?? null });
    const ofMeans =
      plotMeans?.anova &&
      plotMeansTests(writer, bench, {
        anova: plotMeans.anova,
        terms: plotMeans.terms.filter((term) => redrawing.canTest(design.terms[term])),
        pairs,
      });
    // The released `modelBased` has an F for each term even where the general ANOVA declines.
    const anova = complete ?? (dealer ? null : anovaAfterBlocks(design));
    const ratios =
      anova &&
      termRatioTests(writer, { anova, redrawing, aligned, pairs: complete && !ofMeans ? pairs : null }, (columns) =>
        dealer
          ? totalsByDealer(bench.program, dealer.dealing, anova.model, columns)
          : totalsOverSlots(bench, anova.model, columns),
      );
    return {
      writer,
      schemes,
      terms: terms.map((tested, term) => ({ ...tested, ...ratios?.[term], ...ofMeans?.[term], ...pairs.ofTerm(term) })),
      contrasts: pairs.contrasts,
      ...(layout.balance.length > 0 && {
        balance: balanceTests(writer, bench, {
          columns: layout.balance,
          effects: (weights ?? []).flat().filter((row): row is number[] => row !== null && isTestable(row, "wls")),
          average: options.average,
        }),
      }),
    };
  };
  const [kernel, { writer, ...draft }] = Workbench.build(experiment, write, dealer);
  const scale = estimated.length > 0 ? sampleOf(experiment, options.average).outcome.scale : 1;
  return observe({ kernel, scale, assignments, ...draft }, writer, options);
}

/** Compiles the test of every effect, term and contrast of an analysis. Refuses a design that has no draws. */
export function compileTest(experiment: Experiment, tested: Tested, options: TestOptions): CompiledTest {
  checkDraws(options.draws);
  const { layout } = tested;
  if (!layout || tested.results.some((result) => !("error" in result))) return compileView(experiment, tested, options);
  const usesView = !layout.anova?.model.fill.gaps.length && isSplitPlot(layout.design, experiment);
  return usesView ? compileView(experiment, tested, options) : compileRatios(layout, options);
}

export function compileLayoutTest(layout: LayoutTests, results: Tested["results"], options: TestOptions): CompiledTest {
  return compileTest(twoStageView(layout.design), { results, layout }, options);
}

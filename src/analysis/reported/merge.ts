import type { Note } from "../../base/note.ts";
import type {
  EffectRandomization,
  RandomizationP,
  RandomizationRun,
  SchemeResult,
  TwoStageAnalysis,
} from "../../base/results.ts";
import { isSameFit } from "../../base/results.ts";
import type { TermResult } from "../../base/term-results.ts";
import { hasValidP } from "../../randomization/draws.ts";
import type { EffectDistribution, SchemeDistributions, TestSummary } from "../../randomization/summary-types.ts";
import { withRedrawnClusterParts } from "../clusters/redrawn.ts";
import type { Analysis } from "../result.ts";
import { contrastVerdict } from "../verdicts/contrast-verdict.ts";
import { redrawnVerdict } from "../verdicts/verdict.ts";
import { withRedrawnLetters } from "./redrawn-letters.ts";

function pOf(distribution: RandomizationP | null): RandomizationP | null {
  if (!distribution) return null;
  const { p, monteCarloError, undefinedDraws, setAside } = distribution;
  return { p, monteCarloError, undefinedDraws, ...(setAside !== undefined && { setAside }) };
}

function effectOf(distribution: EffectDistribution | null): EffectRandomization | null {
  if (!distribution) return null;
  const { p, pAdjusted, ci, monteCarloError, undefinedDraws } = distribution;
  return { p, pAdjusted, ...(ci ? { ci } : {}), monteCarloError, undefinedDraws };
}

function runOf(summary: TestSummary): RandomizationRun {
  const { exact, draws, redraw, seed, assignments, log10Assignments, smallestP } = summary;
  return { exact, draws, redraw, seed, assignments, log10Assignments, smallestP };
}

function mergeScheme(result: SchemeResult, tests: SchemeDistributions, summary: TestSummary): SchemeResult {
  return {
    ...result,
    effects: result.effects.map((effect, index) => ({ ...effect, frt: effectOf(tests.effects[index]) })),
    joint: result.joint.map((test, index) => ({ ...test, frt: pOf(tests.joint[index]) })),
    contrasts: result.contrasts.map((set, index) => ({
      ...set,
      rows: set.rows.map((row, at) => ({ ...row, frt: effectOf(tests.contrasts[index].rows[at]) })),
      joint: { ...set.joint, frt: pOf(tests.contrasts[index].joint) },
    })),
    frt: runOf(summary),
  };
}

export function withTestedSchemes<Result extends TwoStageAnalysis>(analysis: Result, summary: TestSummary): Result {
  if (!hasValidP(summary)) return analysis;
  const results = analysis.results.map((result) => {
    const tests = summary.schemes.find((tested) => isSameFit(tested, result));
    return "error" in result || !tests ? result : mergeScheme(result, tests, summary);
  });
  return { ...analysis, results };
}

/** The terms' plain tests of F. As released, there are none without a scheme, or where a factor is not randomized. */
function withTestedRows({ modelBased, terms, design }: Analysis, summary: TestSummary): Pick<Analysis, "modelBased"> {
  if (!modelBased?.anova) return {};
  const isTested = summary.schemes.length > 0 && design.factors.every(({ randomized }) => randomized);
  const sources = terms.map(({ factors }) =>
    factors.map((name) => (name === design.factorA.name ? "A" : "B")).join(""),
  );
  const anova = modelBased.anova.map((row) => ({
    ...row,
    frt: isTested ? pOf(summary.terms[sources.indexOf(row.source)]?.anova ?? null) : null,
  }));
  return { modelBased: { ...modelBased, anova } };
}

function mergeTerm(term: TermResult, tests: TestSummary["terms"][number] | undefined, level: number): TermResult {
  const tested = {
    ...term,
    designBased: term.designBased && { ...term.designBased, frt: pOf(tests?.joint ?? null) },
    anova: term.anova && { ...term.anova, frt: pOf(tests?.anova ?? null), alignedFrt: pOf(tests?.aligned ?? null) },
    ...(term.plotMeans && { plotMeans: { ...term.plotMeans, frt: pOf(tests?.plotMeans ?? null) } }),
    ...(term.checkedOn && {
      check: pOf(term.plotMeans ? (tests?.plotMeans ?? null) : (tests?.aligned ?? tests?.anova ?? null)),
    }),
    effects: term.effects.map((effect, at) => ({ ...effect, frt: effectOf(tests?.effects[at] ?? null) })),
  };
  return { ...tested, verdict: redrawnVerdict(tested, level) };
}

/** Adds the randomization results to the analysis that the test was compiled from, and gives the verdicts anew. */
export function withRandomization(analysis: Analysis, summary: TestSummary | null | undefined): Analysis {
  if (!hasValidP(summary)) return analysis;
  const { level } = analysis;
  const terms = analysis.terms.map((term, at) => ({
    ...mergeTerm(term, summary.terms[at], level),
    ...(term.means && { means: withRedrawnLetters(term.means, summary, at, level) }),
  }));
  const redrawn = summary.contrasts.flat();
  const contrasts = analysis.contrasts.map((row, at) => ({ ...row, frt: effectOf(redrawn[at] ?? null) }));
  const contrastSets = analysis.contrastSets.map((set) => {
    const rows = contrasts.filter((row) => row.set === set.set);
    return { ...set, verdict: contrastVerdict(set, rows, terms, level) };
  });
  return {
    ...withTestedSchemes(analysis, summary),
    ...withTestedRows(analysis, summary),
    ...withRedrawnClusterParts(analysis, summary, effectOf),
    terms,
    contrasts,
    contrastSets,
    frt: runOf(summary),
  };
}

/** With its draws, if it has any, and after the notes of the steps that led to it. */
export function asReported(analysis: Analysis, earlier: Note[], summary: TestSummary | undefined): Analysis {
  return withRandomization({ ...analysis, notes: [...earlier, ...analysis.notes] }, summary);
}

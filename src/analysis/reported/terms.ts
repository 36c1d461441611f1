// Gathers, for each term of any layout, what each analysis says of it.

import { fTail } from "../../base/distributions.ts";
import type { Applied } from "../../base/note.ts";
import type { Estimate, JointTest } from "../../base/results.ts";
import type { InferenceOptions } from "../../base/settings.ts";
import type { ModelEstimate, TermEffect, TermResult } from "../../base/term-results.ts";
import { listOf } from "../../base/text.ts";
import { combine } from "../../design/combinations.ts";
import type { Design, Term } from "../../design/design.ts";
import { termName } from "../../design/design.ts";
import { anovaErrorSource } from "../../estimation/anova/errors.ts";
import { dimensionsOf } from "../../estimation/design-based/dimensions.ts";
import { inferenceOn } from "../../estimation/design-based/wald.ts";
import type { ErrorSource, Estimand } from "../../estimation/estimands.ts";
import { redrawingOf } from "../../randomization/redrawing.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";
import type { TermFacts } from "../verdicts/lead.ts";
import { leadOf } from "../verdicts/lead.ts";
import { verdictOn } from "../verdicts/verdict.ts";
import { anovaPart } from "./anova-part.ts";

/** What the first scheme says of each term. Null for a term that it cannot give. */
export type DesignBasedTerms = ({ joint: JointTest; effects: Estimate[] } | null)[];

const NOT_ESTIMATED = { estimate: null, se: null, df: null, p: null, ci: null };

export function estimateUnder(source: ErrorSource | null, estimand: Estimand, level: number): ModelEstimate | null {
  const measured = source?.measure(estimand);
  return measured ? inferenceOn(measured.estimate, measured.se, measured.df, level) : null;
}

/** The independent clusters that the design-based errors rest on, and the df that they leave for one contrast. */
function clustersOf({ design, experiment }: FittedDesign): NonNullable<TermFacts["clusters"]> {
  const { clustering, armSize, blocks, blockArmSize, wholePlots } = dimensionsOf(experiment);
  if (clustering !== "blocks") return { perTreatment: Math.min(...armSize), df: wholePlots - blockArmSize.length };
  const sites = combine(
    design.factors.filter(({ stage }) => stage === null),
    design.units,
  ).count;
  return { perTreatment: blocks / sites, df: blocks - sites };
}

function drawsPart(
  design: Design,
  redrawing: ReturnType<typeof redrawingOf>,
  term: Term,
): Pick<TermResult, "smallestP" | "frtReason"> {
  const names = [...new Set(term)].map((factor) => design.factors[factor].name);
  if (term.every((factor) => !design.factors[factor].randomized))
    return { smallestP: null, frtReason: `${listOf(names)} ${names.length > 1 ? "were" : "was"} not randomized.` };
  if ("reason" in redrawing) return { smallestP: null, frtReason: redrawing.reason };
  if (!redrawing.testsF && !redrawing.testsEffects)
    return {
      smallestP: null,
      frtReason: "The larger plots do not all hold the same treatments, so they cannot trade places.",
    };
  if (redrawing.canTest(term)) return { smallestP: redrawing.floor(term) };
  return { smallestP: null, frtReason: `These draws leave ${listOf(names)} in place.` };
}

/** Adds the mixed model's tests and estimates to a term. */
export function withMixed<Result extends Omit<TermResult, "verdict">>(
  fitted: FittedDesign,
  result: Result,
  term: number,
  level: number,
): Result {
  const { mixed } = fitted;
  const found = "reason" in mixed ? mixed : mixed.test(term);
  const effects = result.effects.map((effect, at) => ({
    ...effect,
    mixed: "reason" in mixed ? null : estimateUnder(mixed, fitted.effects[term][at].estimand, level),
  }));
  if ("reason" in found) return { ...result, mixed: null, mixedReason: found.reason, effects };
  const { test, partial } = found;
  const epsilon = result.anova?.greenhouseGeisser?.epsilon;
  const corrected = epsilon && {
    greenhouseGeisser: { epsilon, p: fTail(test.f, epsilon * test.df, epsilon * test.denominatorDf) },
  };
  return { ...result, mixed: { ...test, ...corrected }, ...(partial && { mixedReason: partial }), effects };
}

/** Says, of each effect that no analysis gives, which cell it lacks. */
function explainAbsent({ estimands, effects }: FittedDesign, result: Omit<TermResult, "verdict">, term: number): void {
  let present: Set<number> | undefined;
  for (const [at, effect] of result.effects.entries()) {
    if (effect.estimate !== null || effect.anova || effect.mixed) continue;
    present ??= new Set(estimands.grid.unitCells());
    const empty = effects[term][at].estimand.cells.find((cell) => !present?.has(cell));
    effect.reason =
      empty === undefined
        ? (result.mixedReason ?? "The data cannot tell it from other effects.")
        : `It needs ${estimands.cellName(empty)}, which has no data.`;
  }
}

export function termResults(
  fitted: FittedDesign,
  designBased: Applied<{ terms: DesignBasedTerms }>,
  options: InferenceOptions,
): TermResult[] {
  const { design, anova, estimands } = fitted;
  const { level } = options;
  const redrawing = redrawingOf("reason" in anova ? design : anova.model.design, options.redraw);
  const { testsF, testsEffects } = "reason" in redrawing ? { testsF: false, testsEffects: false } : redrawing;
  const errors = "reason" in anova ? null : anovaErrorSource(anova, estimands.grid);
  const clusters = "reason" in designBased ? null : clustersOf(fitted);
  const counts = "reason" in anova ? null : anova.model.treatments.counts;
  const isRegular = Boolean(counts?.every((count) => count === counts[0]));
  return design.terms.map((term, index) => {
    const own = "reason" in designBased ? null : designBased.terms[index];
    const effects = fitted.effects[index].map(
      ({ estimand, ...names }, at): TermEffect => ({
        ...names,
        ...(own?.effects[at] ?? NOT_ESTIMATED),
        anova: estimateUnder(errors, estimand, level),
      }),
    );
    const designBasedReason =
      "reason" in designBased
        ? designBased.reason
        : "These schemes compare the means of combinations that have data, and take no amounts.";
    let result: Omit<TermResult, "verdict"> = {
      factors: term.map((factor) => design.factors[factor].name),
      label: termName(design, term),
      df: effects.length,
      ...drawsPart(design, redrawing, term),
      designBased: own?.joint ?? null,
      ...(!own && { designBasedReason }),
      ...anovaPart(fitted, index),
      effects,
    };
    const hasF = result.anova && !result.anova.sequential && result.anova.denominatorDf > 0;
    const choice = leadOf(
      {
        df: result.df,
        smallestP: result.smallestP,
        whyNoDraws: result.frtReason,
        clusters: result.smallestP === null || testsEffects ? own && clusters : null,
        anova:
          hasF && (testsF || result.smallestP === null)
            ? { isComplete: effects.every((effect) => effect.anova), isRegular }
            : null,
        hasCovariates: design.covariates.length > 0,
      },
      options,
    );
    if (
      choice.intervals === "mixed" ||
      result.anova?.sequential ||
      (choice.lead === "studentized" && own?.joint.p === null)
    )
      result = withMixed(fitted, result, index, level);
    explainAbsent(fitted, result, index);
    const { factors, label, df, ...rest } = result;
    return { factors, label, df, verdict: verdictOn(result, choice, level), ...rest };
  });
}

// Gathers, for each term of any layout, what each analysis says of it.

import { dot } from "../../base/algebra.ts";
import { fTail } from "../../base/distributions.ts";
import type { Applied } from "../../base/note.ts";
import type { Estimate } from "../../base/results.ts";
import type { InferenceOptions } from "../../base/settings.ts";
import type { ModelEstimate, TermEffect, TermResult } from "../../base/term-results.ts";
import { listOf } from "../../base/text.ts";
import { aliasesOf } from "../../design/aliases.ts";
import { combine } from "../../design/combinations.ts";
import { type Design, isTwoStage, type Term, termName } from "../../design/design.ts";
import { clusterDf } from "../../estimation/design-based/dimensions.ts";
import type { Estimand } from "../../estimation/estimands.ts";
import { type Fit, inferenceOn } from "../../estimation/fit.ts";
import { redrawingOf } from "../../randomization/redrawing.ts";
import type { Fits, FittedDesign } from "../fits/fitted-design.ts";
import { measureUnder, sourceOfTest, sourcesOf } from "../fits/sources.ts";
import { leadOf, type TermFacts } from "../verdicts/lead.ts";
import { verdictOn } from "../verdicts/verdict.ts";

type Draft = Omit<TermResult, "verdict">;

const NOT_ESTIMATED = { estimate: null, se: null, df: null, p: null, ci: null };

function estimateUnder(fit: Applied<Fit>, estimand: Estimand, level: number): Estimate | null {
  const measure = measureUnder(fit, estimand);
  return measure && inferenceOn(measure, level);
}

/** A model gives a standard error wherever it gives an estimate. */
const modelled = estimateUnder as (...all: Parameters<typeof estimateUnder>) => ModelEstimate | null;

/** The independent clusters that the design-based errors rest on, and the df that they leave for one contrast. */
function clustersOf({ design, wholePlots: { dimensions } }: FittedDesign): NonNullable<TermFacts["clusters"]> {
  const { clustering, armSize, blocks, plotSize, units, wholePlots } = dimensions;
  // By Kish's measure, such whole-plots are worth under nine tenths as many equal ones.
  const areUneven = units ** 2 / dot(plotSize, plotSize) < 0.9 * wholePlots;
  if (clustering !== "blocks") return { perTreatment: Math.min(...armSize), df: clusterDf(dimensions), areUneven };
  const sites = combine(
    design.factors.filter(({ stage }) => stage === null),
    design.units,
  ).count;
  return { perTreatment: blocks / sites, df: blocks - sites, areUneven };
}

/** The blocks hold the term's randomized part constant, so every draw gives the term the statistic that it has. */
function isHeldByBlocks({ design, anova }: FittedDesign, term: Term): boolean {
  const dealt = term.filter((factor) => design.factors[factor].randomized);
  const at = design.terms.findIndex((other) => other.join() === dealt.join());
  if ("reason" in anova || at < 0) return false;
  const stratum = anova.model.termStrata[at];
  return anova.model.treatments.spaces[at].df > 0 && (stratum === null || design.strata[stratum].stages.length === 0);
}

function drawsPart(
  fitted: FittedDesign,
  redrawing: ReturnType<typeof redrawingOf>,
  term: Term,
): Pick<TermResult, "smallestP" | "frtReason"> {
  const { design } = fitted;
  const names = [...new Set(term)].map((factor) => design.factors[factor].name);
  if (term.every((factor) => !design.factors[factor].randomized))
    return { smallestP: null, frtReason: `${listOf(names)} ${names.length > 1 ? "were" : "was"} not randomized.` };
  if ("reason" in redrawing) return { smallestP: null, frtReason: redrawing.reason };
  if (!redrawing.testsF && !redrawing.testsEffects)
    return {
      smallestP: null,
      frtReason: "The larger plots do not all hold the same treatments, so they cannot trade places.",
    };
  if (isHeldByBlocks(fitted, term))
    return { smallestP: null, frtReason: "The blocks fix its randomized part, so no draw can move it." };
  if (redrawing.canTest(term)) return { smallestP: redrawing.floor(term) };
  return { smallestP: null, frtReason: `These draws leave ${listOf(names)} in place.` };
}

/** Adds the mixed model's tests and estimates to a term. */
export function withMixed<Result extends Draft>(
  fitted: FittedDesign,
  result: Result,
  term: number,
  level: number,
): Result {
  const { mixed } = fitted;
  const found = "reason" in mixed ? mixed : mixed.testOfTerm(term);
  const effects = result.effects.map((effect, at) => ({
    ...effect,
    mixed: modelled(mixed, fitted.estimands.ofTerms[term][at].estimand, level),
  }));
  if ("reason" in found) return { ...result, mixed: null, mixedReason: found.reason, effects };
  const { test, partial } = found;
  const epsilon = result.anova?.greenhouseGeisser?.epsilon;
  const corrected = epsilon && {
    greenhouseGeisser: { epsilon, p: fTail(test.f, epsilon * test.df, epsilon * test.denominatorDf) },
  };
  return { ...result, mixed: { ...test, ...corrected }, ...(partial && { mixedReason: partial }), effects };
}

/** Each effect as the reader is shown it, or with the cell that it lacks. */
function withReported(
  { estimands }: FittedDesign,
  result: Draft,
  term: number,
  fit: Applied<Fit>,
  level: number,
): Draft {
  const effects = result.effects.map((effect, at): TermEffect => {
    const { estimand } = estimands.ofTerms[term][at];
    const reported = estimateUnder(fit, estimand, level);
    if (reported) return { ...effect, reported };
    const empty = estimand.cells.find((cell) => !estimands.present.has(cell));
    const reason =
      empty === undefined
        ? (result.mixedReason ?? "The data cannot tell it from other effects.")
        : `It needs ${estimands.cellName(empty)}, which has no data.`;
    return { ...effect, reason };
  });
  return { ...result, effects };
}

/** What the paper's scheme and the ANOVA say of a term. The mixed model costs more, and is added where it is needed. */
function draftOf(
  { design, estimands }: FittedDesign,
  fits: Fits,
  term: number,
  level: number,
): Omit<Draft, "smallestP"> {
  const { "design-based": paper, anova } = fits;
  const [effects, aliases] = [estimands.ofTerms[term], aliasesOf(design, design.terms[term])];
  const ofPaper = "reason" in paper ? paper : paper.testOfTerm(term);
  const ofAnova = "reason" in anova ? anova : anova.testOfTerm(term);
  return {
    factors: design.terms[term].map((factor) => design.factors[factor].name),
    label: termName(design, design.terms[term]),
    ...(aliases && { aliases }),
    df: estimands.hasAbsent ? estimands.hypothesis(term).length : effects.length,
    ...("reason" in ofPaper ? { designBased: null, designBasedReason: ofPaper.reason } : { designBased: ofPaper.test }),
    ...("reason" in ofAnova ? { anova: null, anovaReason: ofAnova.reason } : { anova: ofAnova.test }),
    effects: effects.map(({ estimand, ...names }) => ({
      ...names,
      reported: null,
      ...(("test" in ofPaper && estimateUnder(paper, estimand, level)) || NOT_ESTIMATED),
      anova: modelled(anova, estimand, level),
    })),
  };
}

function scopeOf({ factors, sampled }: Design, term: Term): string | undefined {
  const sites = factors.filter(({ stage }) => stage === null);
  if (sites.length === 0 || term.every((factor) => factors[factor].stage === null)) return undefined;
  if (sampled !== undefined) return `This holds on average for any ${factors[sampled].name} like those in the table.`;
  return `This holds for the levels of ${listOf(sites.map(({ name }) => name))} in the table, and not beyond them.`;
}

function plotMeansPart(fit: Fits["plot-means"], term: number): Pick<TermResult, "plotMeans" | "plotMeansReason"> {
  const found = "reason" in fit ? fit : fit.testOfTerm(term);
  return "reason" in found ? { plotMeans: null, plotMeansReason: found.reason } : { plotMeans: found.test };
}

function ownErrorsWords({ factors }: Design): string {
  const sites = factors.filter(({ stage }) => stage === null).map(({ name }) => name);
  return sites.length > 0
    ? `In the intervals, each ${listOf(sites)} has its own errors.`
    : "In the intervals, each time, change or slope has its own error.";
}

export function termResults(
  fitted: FittedDesign,
  fits: Fits,
  options: Pick<InferenceOptions, "lead" | "level" | "redraw">,
): TermResult[] {
  const [{ design, gap, completed }, { anova }, { level }] = [fitted, fitted.completed ?? fitted, options];
  const checked = (design.counts && fitted.measurements.scale?.counts?.check.label) ?? design.outcomeName;
  const check = completed ? `${checked} with its gaps filled in` : design.counts && checked;
  const clusters = "reason" in fits["design-based"] ? null : clustersOf(fitted);
  // The paper's draws go over the gaps as they are, and so cannot test an ANOVA that fills them.
  const hasGaps = Boolean(clusters && gap);
  const redrawing = redrawingOf("reason" in anova || hasGaps ? design : anova.model.design, options.redraw);
  const { testsF, testsEffects } = "reason" in redrawing ? { testsF: false, testsEffects: false } : redrawing;
  const counts = "reason" in anova ? null : anova.model.treatments.counts;
  const isEqual = Boolean(counts?.every((count) => count === counts[0]));
  // Where groups differ in size, their means vary more unequally in a draw than they do in life, and F rejects too often.
  const hasMeansF = Boolean(
    clusters && isTwoStage(design) && fitted.wholePlots.dimensions.uniform && fitted.plotMeans?.soundAnova,
  );
  const led = design.terms.map((term, at) => {
    const draft = { ...draftOf(fitted, fits, at, level), ...drawsPart(fitted, redrawing, term) };
    const { df, smallestP, frtReason, designBased, anova: test, effects } = draft;
    const hasF =
      !hasGaps && (completed || (test && !test.sequential && test.denominatorDf > 0)) && (testsF || smallestP === null);
    // Absent combinations spoil the ANOVA's F, but leave the mixed model a good test to fall back on.
    const isGapped = hasGaps || (!hasF && fitted.estimands.hasAbsent);
    const shape = isGapped ? "gaps" : !hasF ? "no-anova" : isEqual ? "equal" : "unequal";
    const isInner = term.some((factor) => design.factors[factor].stage);
    // The units' own F judges an inner term against the wrong error, and the others too unless the split is even.
    const isOfMeans = fitted.plotMeans !== null && (isInner || !fitted.wholePlots.isSplitEvenly || Boolean(check));
    const facts: TermFacts = {
      df,
      smallestP,
      whyNoDraws: frtReason,
      clusters: smallestP === null || testsEffects ? designBased && clusters : null,
      anova: (isOfMeans ? hasMeansF : hasF) ? { isComplete: effects.every((effect) => effect.anova) } : null,
      shape,
      needsPlotMeans: isOfMeans,
      isInner,
      hasCovariates: design.covariates.length > 0,
      hasWeights: Boolean(design.weights),
      check,
      isCounted: Boolean(design.counts),
    };
    const choice = leadOf(facts, options);
    const ofPooled = sourceOfTest(choice.lead, facts);
    // The paper's errors are each time's and each site's own already.
    const own = ofPooled !== "design-based" && fits["own-errors"];
    const tested = own && !("reason" in own) && own.testOfTerm(at);
    const whole: Draft = {
      ...draft,
      ...(check && { checkedOn: check }),
      ...(isOfMeans && plotMeansPart(fits["plot-means"], at)),
      ...(tested && "test" in tested && { ownErrors: tested.test }),
    };
    return { draft: whole, choice, ofPooled, ofTest: tested ? "own-errors" : ofPooled } as const;
  });
  const sources = sourcesOf(
    fits,
    fitted,
    led.map(({ ofTest }) => ofTest),
  );
  return led.map(({ draft, choice, ofPooled }, at) => {
    const source = sources[at];
    const nearest = source === "own-errors" ? ofPooled : source;
    const intervals = nearest !== "plot-means" ? nearest : fitted.plotMeans?.soundAnova ? "anova" : "mixed";
    const needsMixed =
      [ofPooled, source].includes("mixed") ||
      draft.anova?.sequential ||
      (choice.lead === "studentized" && draft.designBased?.p === null);
    const whole = withReported(
      fitted,
      needsMixed ? withMixed(fitted, draft, at, level) : draft,
      at,
      fits[source],
      level,
    );
    const { factors, label, df, ...rest } = whole;
    const reason = source === "own-errors" ? `${choice.reason} ${ownErrorsWords(design)}` : choice.reason;
    return {
      factors,
      label,
      df,
      verdict: verdictOn(
        whole,
        { ...choice, reason, source, intervals, scope: scopeOf(design, design.terms[at]) },
        ofPooled,
        level,
      ),
      ...rest,
    };
  });
}

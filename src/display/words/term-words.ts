// The findings on a term of any order in plain words, with the user's own names.

import type { Analysis } from "../../analysis/result.ts";
import type { Interval } from "../../base/results.ts";
import type { TermEffect, TermResult, TermVerdict } from "../../base/term-results.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import { decimalsFor, statedP } from "../format.ts";
import {
  comparedIn,
  type Factors,
  factorNamed,
  hasAmounts,
  isSquared,
  qualifiersOf,
  type ShownEffect,
  shownEffects,
} from "../selection/terms.ts";
import { onScale, ratioIntervalWords, ratioSubject, ratioWords } from "./scale-words.ts";
import { intervalWords, type Sentence, sizeWords } from "./sentences.ts";
import { pureWords } from "./two-stage-words.ts";
import { POINT_DECIMALS, percentageOf, percentagesCompared } from "./yes-no-words.ts";

export type Findings = Pick<Analysis, "terms" | "design" | "scale" | "cellMeans" | "control">;

export interface EffectSentence extends Sentence {
  label: string;
  /** "2.1 to 5.3 higher" */
  interval: string;
  /** For picking the largest. */
  size: number;
}

const MOST_COMBINATIONS = 4;

export const INTERVAL_SOURCES: Record<TermVerdict["source"], string> = {
  "design-based": "the paper’s design-based errors",
  anova: "the ANOVA’s errors",
  mixed: "the mixed model",
  "plot-means": "the means by whole-plot and treatment",
  "own-errors": "the own errors of each time or site",
};

/** "whole-plot factor", "three-way interaction". */
export function termPart(term: TermResult, { design: { factors, twoFactor } }: Findings): string {
  const compared = comparedIn(term, factors);
  if (compared.length > 1) return ["interaction", "three-way interaction"][compared.length - 2] ?? "higher interaction";
  const { name, stage, randomized, amount, nestedIn } = factorNamed(factors, compared[0]);
  if (nestedIn.length > 0) return `${name} within ${listOf(nestedIn)}`;
  if (stage === null) return "site";
  if (amount) return isSquared(term, name) ? "bend" : "slope";
  if (!randomized) return "not randomized";
  if (!twoFactor) return "main effect";
  return stage === 0 ? "whole-plot factor" : "sub-plot factor";
}

/** The short name of a verdict's test, and its p. `verdict.basis` has the full name. */
export function evidenceBasis({ p, basis }: Pick<TermVerdict, "p" | "basis">): string {
  if (p === null) return "";
  const kind = ["randomization", "large-sample", "mixed model", "ANOVA", "F test"].find((name) => basis.includes(name));
  return `${kind ?? basis} ${statedP(p)}`;
}

/** For which sites the verdicts hold. Empty without sites. */
export function scopeWords(terms: TermResult[]): string {
  const scope = terms.find(({ verdict }) => verdict.scope)?.verdict.scope;
  return scope ? `${scope.replace(/^This /, "Each verdict on a treatment ")} ` : "";
}

/** Each different remark once, with the labels of the terms that it is made of. */
export function termsByRemark<Remark>(
  terms: TermResult[],
  remarkOn: (term: TermResult) => Remark,
): [remark: Remark, labels: string[]][] {
  const remarks = terms.map(remarkOn);
  return [...new Set(remarks)].map((remark) => [
    remark,
    terms.filter((_, at) => remarks[at] === remark).map(({ label }) => label),
  ]);
}

/** Why a verdict has its test, for an analysis whose draws are done or were not asked for. */
export function reasonWords({ p, lead, basis, reason }: TermVerdict): string {
  const lacksDraws = p !== null && lead !== "classical" && !basis.includes("randomization");
  return lacksDraws ? `${reason} Here it has no draws, so p comes from the ${basis}.` : reason;
}

/** The factors that a term compares, with the one that sets the condition first. An amount reads best as the subject. */
function inSpeakingOrder(term: TermResult, factors: Factors): string[] {
  const rank = (name: string): number => Number(factorNamed(factors, name).amount) + Number(isSquared(term, name));
  return comparedIn(term, factors).sort((one, other) => rank(one) - rank(other));
}

/** ", where treated is 0". Empty for an effect that averages over every combination of the other factors. */
function whereWords({ over, levels }: TermEffect, { design, control }: Findings): string {
  if (!over) return "";
  const inside = design.factors.map(({ name, levels: all }) =>
    Object.hasOwn(levels, name) ? 1 : all.length - Number(Object.hasOwn(control?.levels ?? {}, name)),
  );
  // The control's own card says that it is left out.
  if (over.length === inside.reduce((total, count) => total * count)) return "";
  if (over.length > MOST_COMBINATIONS)
    return `, over the ${formatCount(over.length)} combinations that have data for it`;
  const parts = over.map((combination) => combination.split(" = "));
  const [[factor]] = parts;
  if (parts.every((part) => part.length === 2 && part[0] === factor))
    return `, where ${factor} is ${parts.map(([, level]) => level).join(" or ")}`;
  return `, where ${over.map((combination) => (over.length > 1 ? `(${combination})` : combination)).join(" or ")}`;
}

function frameOf(term: TermResult, effect: TermEffect, findings: Findings, asRatio: boolean): Omit<Sentence, "figure"> {
  const [{ levels, baselines }, { design, scale }] = [effect, findings];
  const compared = inSpeakingOrder(term, design.factors);
  const subject = (name: string): string => {
    if (name in baselines) return `${name} (${levels[name]} against ${baselines[name]})`;
    return isSquared(term, name) ? `the bend in ${name}` : `one more unit of ${name}`;
  };
  const condition = (name: string): string => {
    if (name in baselines) return `when ${name} is ${levels[name]} rather than ${baselines[name]}`;
    return isSquared(term, name)
      ? `than a straight line would give, one unit of ${name} from the middle of its range`
      : `for each unit more of ${name}`;
  };
  const [first, ...others] = compared;
  const [second, third] = others.map(subject);
  const percentage = design.yesNo && percentageOf(design.outcome, design.yesNo);
  const on = scale ? ` on ${scale.label}` : percentage ? ` on the ${percentage}` : "";
  const before =
    scale && asRatio
      ? [ratioSubject(scale), `The ${scale.ratio} of ${scale.column} for ${second} is`][others.length]
      : [
          percentage ? `The ${percentage} is` : `Mean ${design.outcome} is`,
          `The effect of ${second}${on} is`,
          `The difference that ${second} makes to the effect of ${third}${on} is`,
        ][others.length];
  const holders = Object.keys(levels).filter((name) => !compared.includes(name));
  const within = holders.length > 0 ? `, within ${listOf(holders.map((name) => `${name} ${levels[name]}`))}` : "";
  return {
    before: before ?? `The interaction of ${listOf(others.map(subject), 12)}${on} is`,
    after: condition(first) + within + whereWords(effect, findings),
  };
}

/** Differences share their decimals across terms. A slope has units of its own. */
function decimalsOf(term: TermResult, { terms, design }: Findings): number {
  const alike = hasAmounts(term, design.factors) ? [term] : terms.filter((one) => !hasAmounts(one, design.factors));
  const shown = alike.flatMap(shownEffects);
  return decimalsFor(
    shown.some(({ se }) => se) ? shown.map(({ se }) => se) : shown.map(({ estimate }) => Math.abs(estimate)),
    2,
  );
}

/** Two blocks leave one degree of freedom, whether or not the kind of standard error allows for it. */
function intervalWarning({ ci, df, source }: ShownEffect, { blocks, clustering }: Findings["design"]): string {
  const isFromTwoBlocks = blocks === 2 && source === "design-based" && clustering === "blocks";
  if (!ci || !(isFromTwoBlocks || (df !== null && df < 1.5))) return "";
  return `; unreliable, as it rests on ${blocks === 2 ? "only two blocks" : "about one degree of freedom"}`;
}

/** A sentence for each effect that can be estimated, with the interval that goes with the verdict. */
export function termSentences(term: TermResult, findings: Findings): EffectSentence[] {
  const decimals = decimalsOf(term, findings);
  const compared = comparedIn(term, findings.design.factors);
  // A bend, or a ratio of ratios of ratios, is no easier to read than the difference that it comes from.
  const asRatio =
    Boolean(findings.scale?.ratio) && compared.length <= 2 && !compared.some((name) => isSquared(term, name));
  const { yesNo } = findings.design;
  const [times, places, unit] = yesNo ? [100, Math.max(POINT_DECIMALS, decimals - 2), " points"] : [1, decimals, ""];
  return shownEffects(term).map((shown) => {
    const { before, after } = frameOf(term, shown.effect, findings, asRatio);
    const ci: Interval | null = shown.ci && [times * shown.ci[0], times * shown.ci[1]];
    const means = yesNo && compared.length === 1 ? percentagesCompared(shown, compared[0], findings.cellMeans) : "";
    return {
      before,
      after: after + means,
      figure: (asRatio ? ratioWords : sizeWords)(times * shown.estimate, places, unit),
      interval:
        (asRatio ? ratioIntervalWords : intervalWords)(ci, places, unit) + intervalWarning(shown, findings.design),
      size: Math.abs(shown.estimate),
      label: shown.label,
    };
  });
}

export function largestSentences(sentences: EffectSentence[], count: number): EffectSentence[] {
  return sentences.toSorted((one, other) => other.size - one.size).slice(0, count);
}

/** Says which effects cannot be estimated, and why. Null if all can, or if the verdict already says why none can. */
export function absentWords(term: TermResult, findings?: Findings): string | null {
  const { effects, verdict } = term;
  // A control outside a factorial has a note of its own, and is no gap.
  const control = Object.entries(findings?.control?.levels ?? {});
  const absent = effects.filter(({ reason, levels }) => reason && !control.some(([name, own]) => levels[name] === own));
  const byDesign = findings && absent.length > 0 && pureWords(term, findings.design);
  if (byDesign) return byDesign;
  if (absent.length === 0 || (absent.length === effects.length && verdict.p === null && verdict.caveat)) return null;
  const [{ label, reason }] = absent;
  if (absent.length === 1) return `${label} cannot be estimated. ${reason}`;
  const count =
    absent.length === effects.length
      ? "Its effects"
      : `${formatCount(absent.length)} of its ${countOf(effects.length, "effect")}`;
  const isShared = absent.every((effect) => effect.reason === reason);
  return `${count} cannot be estimated. ${isShared ? "" : `One is ${label}. `}${reason}`;
}

/** What a found interaction or bend means, without numbers. Null for any other term. */
export function termGist(term: TermResult, { design, scale }: Findings): string | null {
  if (!term.verdict.found) return null;
  const [first, ...others] = inSpeakingOrder(term, design.factors);
  if (others.length === 0)
    return isSquared(term, first) ? `${design.outcome} follows a curve in ${first}, not a line.` : null;
  const gist =
    others.length === 1
      ? `The effect of ${others[0]} depends on ${first}`
      : `How ${listOf(others, 12)} work together depends on ${first}`;
  return `${onScale(gist, scale)}.`;
}

/** Warns that a term's effects are averages that hide something. Null where no evidence says so. */
export function poorSummaryWords(term: TermResult, findings: Findings): string | null {
  const { factors } = findings.design;
  const qualifiers = qualifiersOf(term, findings);
  if (qualifiers.length === 0) return null;
  const own = comparedIn(term, factors);
  const names = new Set(qualifiers.flatMap((other) => comparedIn(other, factors)));
  const others = listOf([...names].filter((name) => !own.includes(name)));
  if (!others) return "The line bends, so this slope holds only at the middle of the range.";
  const what = own.length === 1 ? `The effect of ${own[0]}` : "This interaction";
  return `${what} changes with ${others}, so its average is a poor summary. Read the plot of means.`;
}

/** Null outside a fraction. */
export function aliasWords({ aliases }: TermResult): string | null {
  return aliases ? `It is aliased with ${listOf(aliases, 6)}, so the data cannot say which of them is at work.` : null;
}

/** A verdict weighs all of a term's effects at once, so single intervals can seem to contradict it. Null if none does. */
export function togetherWords(term: TermResult): string | null {
  const shown = shownEffects(term).filter(({ ci }) => ci);
  if (shown.length < 2 || term.verdict.p === null) return null;
  const clear = shown.filter(({ ci }) => ci && (ci[0] > 0 || ci[1] < 0)).length;
  if (term.verdict.found === clear > 0) return null;
  return clear === 0
    ? "No comparison with the baseline is clear by itself. The evidence comes from all the levels together."
    : `${formatCount(clear)} of its ${formatCount(shown.length)} intervals ${clear > 1 ? "leave" : "leaves"} out zero, which among so many can be chance.`;
}

/** What stands for the terms that are folded away. */
export function foldWords(rest: readonly TermResult[]): string {
  const count = countOf(rest.length, "more term");
  const found = rest.filter(({ verdict }) => verdict.found).length;
  const untested = rest.filter(({ verdict }) => verdict.p === null).length;
  if (found > 0) return `${count}, ${found} with evidence`;
  if (untested === rest.length) return `${count} that cannot be tested`;
  return untested > 0 ? `${count}: no clear evidence, or no test` : `${count} with no clear evidence`;
}

/** "the ANOVA’s errors and the mixed model": where the intervals on show come from. */
export function intervalSourceWords(terms: readonly TermResult[]): string {
  const sources = new Set(terms.flatMap((term) => shownEffects(term).map(({ source }) => source)));
  return listOf([...sources].map((source) => INTERVAL_SOURCES[source]));
}

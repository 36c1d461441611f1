// The tests behind the verdicts, in the words of a paper's methods section.

import type { TermResult } from "../../base/term-results.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import type { Sentences } from "../../display/words/sentences.ts";
import { termsByRemark } from "../../display/words/term-words.ts";
import type { Reported } from "./input.ts";

/** By the verdict's `basis`, which names the test that gave its p. */
const TESTS: Record<string, string> = {
  "randomization test of the ANOVA's F": "a randomization test of its F ratio in the analysis of variance",
  "studentized randomization test":
    "a Fisher randomization test of the Wald statistic, studentized by the cluster-robust covariance",
  "design-based large-sample test": "a large-sample Wald test with the design-based covariance",
  "ANOVA's F test": "an F test against the error of its own stratum in the analysis of variance",
  "mixed model's F test": "an F test in the mixed model",
};

function testOf({ verdict, anova }: TermResult): string {
  if (verdict.p === null) return "";
  const [name, ...corrections] = verdict.basis.split(", ");
  const isAligned = anova?.alignedFrt?.p === verdict.p && name.startsWith("randomization");
  const aligned = isAligned ? ["after removing the fitted effects of the terms that do not contain it"] : [];
  return [TESTS[name] ?? `the ${name}`, ...aligned, ...corrections].join(", ");
}

function drawSentences({ analysis: { frt, design, terms }, design: { sides } }: Reported): Sentences {
  if (
    !frt ||
    !terms.some(({ anova, designBased, effects }) => anova?.frt || designBased?.frt || effects.some((one) => one.frt))
  )
    return [];
  const isCheck = terms.every(({ verdict }) => !verdict.basis.includes("randomization"));
  const all =
    design.twoFactor && design.factors.every(({ randomized }) => randomized)
      ? "both factors"
      : "the randomized factors";
  const stages = { both: all, a: `${sides[0].name} alone`, b: `${sides[1].name} alone` }[frt.redraw];
  const extent = frt.exact
    ? `all ${countOf(frt.draws, "possible assignment")} of ${stages}`
    : `${countOf(frt.draws, "random reassignment")} of ${stages} (seed ${frt.seed})`;
  const setAside = Math.max(...terms.map(({ anova }) => anova?.frt?.setAside ?? 0));
  const effects = terms.flatMap((term) => term.effects);
  const inverted = effects.some((effect) => effect.frt?.ci)
    ? ", and randomization intervals were found by inverting the test"
    : "";
  return [
    `${isCheck ? "As a check, randomization" : "Randomization"} tests used ${extent}, following the design.`,
    design.lostUnits > 0 &&
      `Lost plots were estimated afresh in each${setAside > 0 ? `, and the ${formatCount(setAside)} that left a combination without data were set aside` : ""}.`,
    effects.some((effect) => effect.frt) &&
      `The randomization p-values of single effects were adjusted within each term by the Westfall–Young step-down method${inverted}.`,
  ];
}

/** One sentence for each test that gave a verdict, with the terms that it was used for. */
export function testSentences(report: Reported): Sentences {
  const tests = termsByRemark(report.analysis.terms, testOf);
  const sentences = tests.map(([test, own]) => {
    const named = `The ${own.length > 1 ? "terms" : "term"} ${listOf(own, own.length)}`;
    if (!test) return tests.length === 1 ? "No term could be tested." : `${named} could not be tested.`;
    return `${tests.length === 1 ? "Each term was" : `${named} ${own.length > 1 ? "were each" : "was"}`} tested by ${test}.`;
  });
  return [...sentences, ...drawSentences(report)];
}

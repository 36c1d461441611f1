// The report's tables of effects, and the draws behind its verdicts.
import { isSameFit, type SchemeResult } from "../../base/results.ts";
import { countOf, formatCount } from "../../base/text.ts";
import { histogramChart } from "../../display/charts/histogram.ts";
import { statedP } from "../../display/format.ts";
import { termTests } from "../../display/selection/term-tests.ts";
import { estimatesTable, jointTable } from "../../display/tables/result-tables.ts";
import { designBasedTables, effectsTable, isAllDesignBased } from "../../display/tables/term-tables.ts";
import { onScale } from "../../display/words/scale-words.ts";
import { describeScheme, STANDING_WORDS } from "../../display/words/scheme-words.ts";
import { intervalSourceWords } from "../../display/words/term-words.ts";
import type { Content } from "./document.ts";
import type { Reported } from "./input.ts";
import { abreast, code, facts, notesOf, remark, remarks, section, smallFigure, table } from "./parts.ts";

const MOST_HISTOGRAMS = 8;
const COMBINATIONS =
  "These tables compare the combinations of the first stage, and those of the rest, and not single terms.";

/** Where the paper's estimates go with every verdict, their own section has all of this. */
export function effectsSection({ analysis }: Reported): Content {
  const sources = intervalSourceWords(analysis.terms);
  if (isAllDesignBased(analysis) || !sources) return null;
  return section("Effects", table(effectsTable(analysis, `Every effect, from ${sources}`)));
}

function schemeParts({ analysis }: Reported, result: SchemeResult): Content {
  const { scheme, standing, level, contrasts } = result;
  const { terms } = analysis;
  const joint = contrasts.map(({ label, joint: test }) => ({ ...test, label }));
  return [
    facts({
      Estimator: [`${describeScheme(scheme)} (`, code(scheme), `), averaged over ${result.average}.`],
      "Its standing": STANDING_WORDS[standing],
      "Why it was chosen": analysis.auto !== undefined && isSameFit(analysis.auto, result) && analysis.auto.reason,
    }),
    notesOf(result.notes, "info"),
    designBasedTables(analysis).map(table),
    remarks(terms.map(({ designBasedReason }) => designBasedReason)),
    terms.map(({ label, designBased }) => designBased?.reason && remark(`${label}: ${designBased.reason}`)),
    contrasts.map(({ label, rows }) => table(estimatesTable(onScale(label, analysis.scale), rows, level))),
    joint.length > 0 && table({ ...jointTable(joint), title: "Joint tests of the contrasts" }),
    joint.map(({ label, reason }) => reason && remark(`${label}: ${reason}`)),
  ];
}

export function designBasedSection(report: Reported): Content {
  const { analysis, result } = report;
  const title = "Design-based estimates";
  if (!result || (result.contrasts.length === 0 && analysis.terms.every(({ designBased }) => !designBased)))
    return section(title, remark(`The paper’s estimators do not apply. ${analysis.terms[0].designBasedReason}`));
  const others = analysis.results
    .filter((other) => other !== result)
    .map((other) => {
      if ("error" in other) return remark(other.error);
      const effects = estimatesTable(
        onScale(`${other.scheme}: ${describeScheme(other.scheme)}`, analysis.scale),
        other.effects,
        other.level,
      );
      return [table(effects), notesOf(other.notes, "warning")];
    });
  return [
    section(title, schemeParts(report, result)),
    others.length > 0 && section("Other schemes", [!analysis.design.twoFactor && remark(COMBINATIONS), others]),
  ];
}

export function drawsSection({ analysis, summary }: Reported): Content {
  if (!summary || !analysis.frt) return null;
  const all = termTests(analysis.terms, summary, "leading").flatMap(({ label, distribution }) =>
    distribution ? { label, distribution } : [],
  );
  if (all.length === 0) return null;
  const smallest = all.toSorted((x, y) => x.distribution.p - y.distribution.p).slice(0, MOST_HISTOGRAMS);
  const shown = all.filter((test) => smallest.includes(test));
  const extent = summary.exact
    ? `all ${countOf(summary.draws, "possible assignment")}`
    : countOf(summary.draws, "random reassignment");
  return section("Randomization distributions", [
    remarks([
      `The statistic behind each verdict, over ${extent}. The shaded share, at least as extreme as the observed value, is p. The dotted curve is the law that theory gives.`,
      shown.length < all.length && `These are the ${shown.length} most extreme of ${formatCount(all.length)}.`,
    ]),
    abreast(
      shown.map(({ label, distribution }) =>
        smallFigure(label, (look) => histogramChart(distribution, look), statedP(distribution.p)),
      ),
    ),
  ]);
}

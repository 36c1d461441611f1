// The report's tables of effects, and the draws behind its verdicts.

import type { Analysis } from "../../analysis/result.ts";
import { isSameFit, type JointTest, type SchemeResult } from "../../base/results.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import { histogramChart } from "../../display/charts/histogram.ts";
import { statedP } from "../../display/format.ts";
import { termDistribution } from "../../display/selection/term-tests.ts";
import { estimatesTable, jointTable, meansTable } from "../../display/tables/result-tables.ts";
import type { TableModel } from "../../display/tables/table-model.ts";
import { designBasedTables, effectsTable } from "../../display/tables/term-tables.ts";
import { onScale } from "../../display/words/scale-words.ts";
import { describeScheme, STANDING_WORDS } from "../../display/words/scheme-words.ts";
import { intervalSourceWords } from "../../display/words/term-words.ts";
import type { Content } from "./document.ts";
import type { Reported } from "./input.ts";
import { abreast, code, facts, notesOf, remark, remarks, section, smallFigure, table } from "./parts.ts";

const MOST_HISTOGRAMS = 8;
const COMBINATIONS =
  "These tables compare the combinations of the first stage, and those of the rest, and not single terms.";

export function effectsSection({ analysis }: Reported): Content {
  const sources = intervalSourceWords(analysis.terms);
  return sources && section("Effects", table(effectsTable(analysis, `Every effect, from ${sources}`)));
}

function schemeFacts({ design, auto }: Analysis, result: SchemeResult): Content {
  const { scheme, standing, average, adjustedFor, se } = result;
  const isStratified = design.clustering === "whole-plots-in-blocks";
  return facts({
    Estimator: [`${describeScheme(scheme)} (`, code(scheme), `), averaged over ${average}.`],
    "Adjusted for": listOf(adjustedFor, 60),
    "Standard errors": isStratified ? `stratified${se === "CR2" ? " CR2" : ""}` : se,
    "Its standing": STANDING_WORDS[standing],
    "Why it was chosen": auto !== undefined && isSameFit(auto, result) && auto.reason,
  });
}

function jointPart(title: string, tests: (JointTest & { label: string })[]): Content {
  const reasons = tests.map(({ label, reason }) => reason && remark(`${label}: ${reason}`));
  return tests.length > 0 && [table({ ...jointTable(tests), title }), reasons];
}

/** By one scheme, to compare with the contrasts as they are reported. */
function schemeContrasts({ scale }: Analysis, { contrasts, level }: SchemeResult): Content {
  const tests = contrasts.map(({ label, joint }) => ({ ...joint, label }));
  return [
    contrasts.map(({ label, rows }) => table(estimatesTable(onScale(`${label}, design-based`, scale), rows, level))),
    jointPart("Design-based joint tests of the contrasts", tests),
  ];
}

function firstScheme({ analysis, design, layout }: Reported, result: SchemeResult): Content {
  const { terms } = analysis;
  return [
    schemeFacts(analysis, result),
    notesOf(result.notes, "info"),
    designBasedTables(analysis).map(table),
    remarks(terms.map(({ designBasedReason }) => designBasedReason)),
    terms.map(({ label, designBased }) => designBased?.reason && remark(`${label}: ${designBased.reason}`)),
    schemeContrasts(analysis, result),
    layout.isClassic && table({ ...meansTable(design, result.means, result.level), title: "Design-based means" }),
  ];
}

/** A scheme's own effects are adjusted across all terms, which would contradict the adjustment within each term. */
function withoutAdjusted(model: TableModel): TableModel {
  const isKept = (_: unknown, place: number): boolean => model.columns[place].label !== "Adjusted p";
  return { ...model, columns: model.columns.filter(isKept), rows: model.rows.map((row) => row.filter(isKept)) };
}

function otherScheme(analysis: Analysis, result: SchemeResult): Content {
  const { scheme, effects, joint, level, notes } = result;
  const title = onScale(`${scheme}: ${describeScheme(scheme)}`, analysis.scale);
  return [
    schemeFacts(analysis, result),
    table(withoutAdjusted(estimatesTable(title, effects, level))),
    jointPart(`Joint tests under ${scheme}`, joint),
    schemeContrasts(analysis, result),
    notesOf(notes, "warning"),
  ];
}

export function designBasedSection(report: Reported): Content {
  const { analysis, result } = report;
  const title = "Design-based estimates";
  if (!result || (result.contrasts.length === 0 && analysis.terms.every(({ designBased }) => !designBased)))
    return section(title, remark(`The paper’s estimators do not apply. ${analysis.terms[0].designBasedReason}`));
  const others = analysis.results
    .filter((other) => other !== result)
    .map((other) => ("error" in other ? remark(other.error) : otherScheme(analysis, other)));
  const caution = !analysis.design.twoFactor && remark(COMBINATIONS);
  return [
    section(title, firstScheme(report, result)),
    others.length > 0 && section("Other schemes", [caution, others]),
  ];
}

export function drawsSection({ analysis, summary }: Reported): Content {
  if (!summary || !analysis.frt) return null;
  const all = analysis.terms.flatMap(({ label, verdict }, at) => {
    const distribution = termDistribution(summary, at, verdict.lead);
    return distribution ? { label, distribution } : [];
  });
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

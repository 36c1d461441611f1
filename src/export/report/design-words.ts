// The design and the model, in the words of a paper's methods section.

import type { DesignSummary } from "../../analysis/result.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import { layoutKind, layoutSentences } from "../../display/words/layout-words.ts";
import type { Sentences } from "../../display/words/sentences.ts";
import type { Reported } from "./input.ts";
import { scaleSentences } from "./scale-words.ts";

export function plotSizes({ smallestWholePlot: least, largestWholePlot: most }: DesignSummary): string {
  return least === most ? countOf(least, "unit") : `${formatCount(least)} to ${countOf(most, "unit")}`;
}

function splitPlotSentence(design: DesignSummary): string {
  const [outer, inner] = design.factors.map(({ name, levels }) => `${name} (${countOf(levels.length, "level")})`);
  const within = design.blocks === null ? "" : ` within ${countOf(design.blocks, "block")}`;
  return `The experiment had a split-plot design: ${outer} was randomized to ${countOf(design.wholePlots, "whole-plot")}${within}, and ${inner} to the units within each whole-plot (${plotSizes(design)} each, ${formatCount(design.units)} in all).`;
}

const DESIGN_NAMES: Record<string, string> = {
  "no split": "randomized",
  "repeated measures": "repeated-measures",
  "strips and splits": "combined strip-plot and split-plot",
};

function layoutWords({ layout, analysis: { design } }: Reported): Sentences {
  const counted = ({ name, levels, nestedIn }: DesignSummary["factors"][number]): string =>
    `${name} (${countOf(levels.length, "level")}${nestedIn.length > 0 ? `, nested in ${listOf(nestedIn)}` : ""})`;
  const [sites, treatments] = [true, false].map((isSite) =>
    design.factors.filter(({ stage }) => (stage === null) === isSite).map(counted),
  );
  const kind = layoutKind(layout);
  const blocks = design.blocks === null ? "" : ` in ${countOf(design.blocks, "block")}`;
  const isAllRandom = design.factors.every(({ stage, randomized }) => stage === null || randomized);
  return [
    `The experiment had a ${DESIGN_NAMES[kind] ?? kind} design${blocks}, with the ${treatments.length > 1 ? "factors" : "factor"} ${listOf(treatments, 12)}.`,
    sites.length > 0 &&
      `It was laid out separately at each level of ${listOf(sites)}, ${design.random ? `with ${design.random} taken as a random sample` : "taken as fixed"}.`,
    ...layoutSentences(layout),
    design.factors.some(({ randomized }) => randomized) &&
      `All ${isAllRandom ? "" : "other "}assignments were made at random.`,
  ];
}

export function designSentences(report: Reported): Sentences {
  const { layout, analysis, settings } = report;
  const { design, terms, notes } = analysis;
  const amounts = design.factors.filter(({ amount }) => amount).map(({ name }) => name);
  const isPlain = layout.isClassic && design.factors.every(({ randomized }) => randomized);
  const labels = terms.map(({ label }) => label);
  return [
    ...(isPlain ? [splitPlotSentence(design)] : layoutWords(report)),
    design.crossBlock !== undefined &&
      `The levels of ${design.crossBlock} were a second set of blocks, across the first.`,
    ...scaleSentences(analysis),
    notes.some(({ code }) => code === "repeats-averaged") && "Subsamples of a unit were averaged before the analysis.",
    layout.lostUnits > 0 &&
      `Of ${countOf(design.units + layout.lostUnits, "plot")}, ${countOf(layout.lostUnits, "was", "were")} lost, and all the others were analysed.`,
    settings.terms.length > 0
      ? `The model held the terms ${listOf(labels, labels.length)}.`
      : settings.maxOrder !== null &&
        settings.maxOrder < design.factors.length &&
        `The model held the main effects${settings.maxOrder > 1 ? ` and the interactions of up to ${settings.maxOrder} factors` : " alone"}.`,
    amounts.length > 0 &&
      `The levels of ${listOf(amounts, 12)} entered as numbers, centred at the middle of their range.`,
  ];
}

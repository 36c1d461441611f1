import type { Analysis, DesignSummary, LayoutFactor } from "../analysis/result.ts";
import { countOf, formatCount, listOf } from "../base/text.ts";
import { unitsName } from "../display/tables/anova-tables.ts";
import { printable } from "./messages.ts";

function sizeLine(design: DesignSummary): string {
  const { outcome, units, smallestWholePlot: least, largestWholePlot: most } = design;
  const blocks = design.blocks === null ? "" : `, in ${countOf(design.blocks, "block")}`;
  const lost = design.lostUnits > 0 ? `; ${formatCount(design.lostUnits)} more lost` : "";
  if (!design.twoFactor) return `${outcome}: ${countOf(units, "unit")}${blocks}${lost}`;
  const sizes = least === most ? formatCount(least) : `${formatCount(least)} to ${formatCount(most)}`;
  return `${outcome}: ${countOf(units, "unit")} in ${countOf(design.wholePlots, "whole-plot")} of ${sizes}${blocks}; ${design.uniform ? "uniform" : "not uniform"}${lost}`;
}

function factorLine(analysis: Analysis, factor: LayoutFactor): string {
  const { design, strata } = analysis;
  const { name, levels, stage, randomized, amount, nestedIn, baseline } = factor;
  const largest = strata.findIndex(({ factors }) => factors.includes(name));
  const roles = [
    stage === null ? "the sites" : `on ${unitsName(analysis, largest)}`,
    nestedIn.length > 0 && `nested in ${listOf(nestedIn)}`,
    stage !== null && !randomized && "not randomized",
    amount && "as an amount",
  ];
  const counted =
    design.twoFactor && stage === 0
      ? levels.map((level, at) => `${level} (${formatCount(design.wholePlotsPerLevel[at])})`)
      : levels;
  const against = amount || nestedIn.length > 0 ? "" : `; baseline ${baseline}`;
  return `${[name, ...roles].filter(Boolean).join(", ")}: ${listOf(counted, 12)}${against}`;
}

/** The design as it was read: its size, its layout and strata, and each factor. */
export function designText(analysis: Analysis): string {
  const { design, strata } = analysis;
  const sizes = strata.map(({ units }, stratum) => `${formatCount(units)} ${unitsName(analysis, stratum)}`);
  return [
    sizeLine(design),
    // The first line says all of this for the paper's design.
    ...(design.twoFactor ? [] : [`Layout: ${design.layout}`, `Strata: ${sizes.join("; ")}`]),
    ...design.factors.map((factor) => factorLine(analysis, factor)),
  ]
    .map(printable)
    .join("\n");
}

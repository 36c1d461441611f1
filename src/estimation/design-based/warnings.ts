import { sizeRange } from "../../base/algebra.ts";
import type { Note } from "../../base/note.ts";
import type { Estimate } from "../../base/results.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import type { Model } from "./model.ts";
import type { Sample } from "./sample.ts";
import { schemeName } from "./scheme.ts";
import { standingOf } from "./standing.ts";

export function blockNotes({ experiment: { factorA, byBlocks }, dimensions }: Sample): Note[] {
  if (dimensions.blocks === 1) return [];
  const small = dimensions.clusters - dimensions.strata.flat().length;
  const except =
    small > 0
      ? `, except in ${countOf(small, "block")} with a level of ${factorA.name} only once, which ${small > 1 ? "each count" : "counts"} as one cluster`
      : "";
  const errors =
    dimensions.clustering === "whole-plots-in-blocks"
      ? `Design-based standard errors come from the variation between whole-plots of one block and level${except}.`
      : `${byBlocks ? `The trial has ${byBlocks}` : `Every block has a level of ${factorA.name} only once`}, so design-based standard errors come from the variation between blocks.`;
  const message = `Blocks are an extension of Zhao and Ding's paper: treatments are taken as randomized within each block. ${errors}`;
  return [{ code: "blocks", severity: "info", message }];
}

export function schemeWarnings(model: Model): Note[] {
  const { scheme, sample } = model;
  const { dimensions, experiment } = sample;
  if (standingOf(model) === "neither") {
    const weighted = schemeName({ ...scheme, fit: "wls" });
    const cause = dimensions.uniform
      ? `the blocks differ in their shares of ${experiment.factorA.name}`
      : `the whole-plots differ in size or in their shares of ${experiment.factorB.name}`;
    const message = `Scheme ${scheme.name} can be biased here, however much data there is, because ${cause}. Weights remove the bias.`;
    const fixes = [{ label: `Use the weighted fit, ${weighted}`, change: { scheme: weighted } }];
    return [{ code: "ols-not-uniform", severity: "warning", message, fixes }];
  }
  if (
    scheme.fit === "ag" &&
    sample.average === "units" &&
    !dimensions.equalSizes &&
    !model.regressors.includes("size")
  ) {
    const sized = schemeName({ ...scheme, size: true });
    const [least, most] = sizeRange(dimensions.plotSize).map(formatCount);
    const message = `Whole-plots hold from ${least} to ${most} units. Scheme ${scheme.name} scales each by its size, so its effects are noisy, and change if a constant is added to ${experiment.outcomeName}. Adjust for whole-plot size, or use wls.`;
    const fixes = [
      ...(scheme.size ? [] : [{ label: `Adjust for size, ${sized}`, change: { scheme: sized } }]),
      { label: "Use the weighted fit, wls", change: { scheme: "wls" as const } },
    ];
    return [{ code: "ag-unequal-sizes", severity: "warning", message, fixes }];
  }
  return [];
}

export function noVariationWarning(rows: (Estimate & { label: string })[]): Note[] {
  const labels = rows.filter(({ se }) => se === null).map(({ label }) => `"${label}"`);
  if (labels.length === 0) return [];
  const message = `There is no standard error for ${listOf(labels, 4)}: the data show no variation to estimate it from. That does not make the estimate certain. Check for copied values.`;
  return [{ code: "no-variation", severity: "warning", message }];
}

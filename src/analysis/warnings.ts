import type { Note } from "../base/note.ts";
import { rejects } from "../base/rejects.ts";
import type { Estimate } from "../base/results.ts";
import type { InferenceOptions } from "../base/settings.ts";
import { countOf, formatCount, listOf } from "../base/text.ts";
import type { Model } from "../estimation/design-based/model.ts";
import { schemeName } from "../estimation/design-based/scheme.ts";
import { standingOf } from "../estimation/design-based/standing.ts";
import type { Sample } from "../estimation/sample.ts";
import { assignmentsOf } from "../randomization/assignments.ts";

/** Below this many clusters at a level of A, large-sample intervals are noticeably off. */
const FEW_CLUSTERS = 10;

export function designWarnings(
  { experiment, dimensions }: Sample,
  { se, level }: Pick<InferenceOptions, "se" | "level">,
): Note[] {
  const notes: Note[] = [];
  const { factorA } = experiment;
  const stratified = dimensions.clustering === "whole-plots-in-blocks";
  if (dimensions.blocks > 1) {
    const errors = stratified
      ? `Every block has each level of ${factorA.name} at least twice, so standard errors come from whole-plots within blocks, whichever kind is chosen.`
      : `Some block has a level of ${factorA.name} only once, so standard errors come from the variation between blocks.`;
    const message = `Blocks are an extension of Zhao and Ding's paper: ${factorA.name} is taken as randomized within each block. ${errors}`;
    notes.push({ code: "blocks", severity: "info", message });
  }
  const fewest = Math.min(...dimensions.armSize);
  const byBlocks = dimensions.clustering === "blocks";
  if ((byBlocks ? dimensions.blocks : fewest) < FEW_CLUSTERS) {
    const rarest = dimensions.armSize.every((size) => size === fewest)
      ? `Each level of ${factorA.name}`
      : `${factorA.name} = ${factorA.levels[dimensions.armSize.indexOf(fewest)]}`;
    const shortage = byBlocks
      ? `There are only ${countOf(dimensions.blocks, "block")}`
      : `${rarest} has only ${countOf(fewest, "whole-plot")}`;
    const corrected = se === "CR2" || stratified;
    notes.push({
      code: "few-whole-plots",
      severity: "warning",
      message: `${shortage}, so standard errors are ${corrected ? "rough" : "rough, and of this kind too small"}. The randomization test does not depend on large numbers: trust it first.`,
      ...(corrected ? {} : { fixes: [{ label: "Use CR2 standard errors", change: { se: "CR2" } }] }),
    });
  }
  const { count, smallestP } = assignmentsOf(dimensions, "a");
  if (count !== null && !rejects(smallestP, level)) {
    const message = `${factorA.name} can be given to these whole-plots in only ${formatCount(count)} ways, so the randomization test of its main effect can hardly give a p below ${Number(smallestP.toPrecision(2))}, however large the effect. A smaller p from another method rests on that method's assumptions.`;
    notes.push({ code: "few-assignments", severity: "warning", message });
  }
  return notes;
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

export function sizeRange(sizes: Int32Array): [number, number] {
  return [sizes.reduce((least, size) => Math.min(least, size)), sizes.reduce((most, size) => Math.max(most, size))];
}

export function noVariationWarning(rows: (Estimate & { label: string })[]): Note[] {
  const labels = rows.filter(({ se }) => se === null).map(({ label }) => `"${label}"`);
  if (labels.length === 0) return [];
  const message = `There is no standard error for ${listOf(labels, 4)}: the data show no variation to estimate it from. That does not make the estimate certain. Check for copied values.`;
  return [{ code: "no-variation", severity: "warning", message }];
}

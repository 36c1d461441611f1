import { rejects } from "../../../base/rejects.ts";
import type { Estimate } from "../../../base/results.ts";
import { formatPercent } from "../../../display/format.ts";
import { SHARES_TUTORED, type SpilloverTrial } from "../../../simulation/lessons/spillover-study.ts";
import { type Finding, points } from "./findings.ts";

export const TOP_SHARE = formatPercent(Math.max(...SHARES_TUTORED));

const withMargin = ({ estimate, ci }: Estimate): string =>
  ci ? `${points(estimate)} ± ${points(ci[1] - estimate)}` : points(estimate);

function meaning({ spillover, total }: SpilloverTrial, truth: number): string {
  const isFound = rejects(spillover.p ?? 1, 0.95);
  if (truth === 0)
    return isFound
      ? "That looks like a spillover, but there is none: 1 draw in 20 misleads like this."
      : "That is within chance, and indeed nothing spills over, so schoolmates are a fair comparison.";
  if (!isFound) return `That is within chance, so this trial misses a true spillover of ${points(truth)}.`;
  if (spillover.estimate * truth < 0) return `This draw misleads: the true spillover is ${points(truth)}.`;
  return `So comparing schoolmates ${truth > 0 ? "understates" : "overstates"} the whole effect of ${points(total.estimate)}.`;
}

/** `truth` is the true spillover at the highest share. */
export function spilloverFinding(trial: SpilloverTrial, truth: number): Finding {
  const { direct, spillover, total } = trial;
  const gap = ({ estimate }: Estimate): string => `${points(Math.abs(estimate))} ${estimate < 0 ? "below" : "above"}`;
  return {
    readouts: [
      { label: "Gap between schoolmates", value: withMargin(direct) },
      { label: "Spillover", value: withMargin(spillover) },
      { label: "Both together", value: withMargin(total) },
    ],
    sentence: `Where ${TOP_SHARE} are tutored, those pupils score ${gap(direct)} their schoolmates, who score ${gap(spillover)} pupils in schools with no tutoring. ${meaning(trial, truth)}`,
  };
}

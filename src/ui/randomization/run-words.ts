import type { RandomizationP } from "../../analysis/result.ts";
import { MAX_DRAWS } from "../../core/settings.ts";
import { countOf, formatCount } from "../../core/text.ts";
import type { TestSummary } from "../../randomization/summary-types.ts";
import { formatNumber, formatP, formatPowerOfTen, statedP } from "../kit/format.ts";
import type { TestState } from "../state/store.ts";

export function progressWords({ status, summary }: TestState): string {
  if (!summary) return status === "running" ? "Starting…" : "Stopped before the first draw";
  const { draws, target, exact, complete } = summary;
  if (complete && status === "done")
    return exact ? `Exact: all ${countOf(draws, "assignment")}` : countOf(draws, "random draw");
  const done = `${formatCount(draws)} of ${countOf(target, exact ? "assignment" : "draw")}`;
  return status === "running" ? done : `Stopped at ${done}`;
}

export function designLimits({ assignments, log10Assignments, smallestP, exact }: TestSummary): string {
  const count =
    assignments !== null && assignments < 1e12 ? formatCount(assignments) : formatPowerOfTen(log10Assignments);
  const least = smallestP >= 1e-4 ? formatP(smallestP) : formatPowerOfTen(Math.log10(smallestP));
  return `The design allows ${count} assignments. The smallest p that ${exact ? "it" : "these draws"} can give is ${least}.`;
}

/** Ten times as many, up to the limit. */
export function moreDraws(draws: number): number {
  return Math.min(MAX_DRAWS, draws * 10);
}

/** "p = 0.031 ± 0.001", with the Monte Carlo error where it shows at that precision. */
export function runningP({ p, monteCarloError }: RandomizationP): { p: string; error: string } {
  const shown = monteCarloError > 0 && p >= 1e-4;
  const decimals = Math.max(3, -Math.floor(Math.log10(monteCarloError)));
  return { p: statedP(p), error: shown ? `± ${formatNumber(monteCarloError, decimals)}` : "" };
}

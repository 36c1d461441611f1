import type { RandomizationP } from "../../../base/results.ts";
import { MAX_DRAWS } from "../../../base/settings.ts";
import { countOf, formatCount } from "../../../base/text.ts";

import { formatNumber, statedP } from "../../../display/format.ts";
import type { TestState } from "../../state/store.ts";

export function progressWords({ status, summary: sample, counting }: TestState): string {
  if (status === "idle") return "The test is off";
  const summary = counting ?? sample;
  if (!summary) return status === "running" ? "Starting…" : "Stopped before the first draw";
  const { draws, target, exact, complete } = summary;
  if (complete && status === "done")
    return exact ? `Exact: all ${countOf(draws, "assignment")}` : countOf(draws, "random draw");
  const done = `${formatCount(draws)} of ${countOf(target, exact ? "assignment" : "draw")}`;
  return status === "running" ? done : `Stopped at ${done}`;
}

/** 5.2 × 10^343 as ["5.2", 343], from the logarithm, since counts of assignments overflow any number. */
export function scientific(log10: number): [mantissa: string, exponent: number] {
  const exponent = Math.floor(log10 - Math.log10(0.995));
  return [(10 ** (log10 - exponent)).toFixed(1), exponent];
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

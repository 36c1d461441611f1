// Light enough for the page's main thread.
import { Refusal } from "../base/note.ts";
import { MAX_DRAWS } from "../base/settings.ts";
import { formatCount } from "../base/text.ts";
import type { TestSummary } from "./summary-types.ts";

/** A draw is "at least as extreme" when its T² reaches this share of the observed one, so that rounding keeps ties. */
export const TIE_SLACK = 1 - 1e-9;

export function checkDraws(draws: number): void {
  if (Number.isInteger(draws) && draws >= 0 && draws <= MAX_DRAWS) return;
  throw new Refusal(
    "too-many-draws",
    `The number of draws must be a whole number from 0 to ${formatCount(MAX_DRAWS)}. A million already gives p to within 0.001.`,
    { fixes: [{ label: "Use a million draws", change: { draws: 1_000_000 } }] },
  );
}

/** Enumerates whenever that takes no more than the draws asked for. */
export function extentOf(assignments: number | null, draws: number): { exact: boolean; target: number } {
  return assignments !== null && assignments <= draws
    ? { exact: true, target: assignments }
    : { exact: false, target: draws };
}

/**
 * A sample counts the observed assignment as one more draw, which keeps the test valid however few there are. That is
 * from Phipson and Smyth (2010); the exact p is in Zhao and Ding, section S4.5.
 */
export function pValue(extreme: number, draws: number, exact: boolean): number {
  return exact && draws > 0 ? extreme / draws : (extreme + 1) / (draws + 1);
}

/** An enumeration goes in order, so part of one is no random sample and has no valid p. */
export function hasValidP(summary: TestSummary | null | undefined): summary is TestSummary {
  return summary != null && summary.draws > 0 && (summary.complete || !summary.exact);
}

// Trials in which a verdict can easily go wrong, for the tests and for the figures in the docs.
import { readFileSync } from "node:fs";
import { rejects } from "../src/base/rejects.ts";
import { inBlocks, unblocked, withEffects } from "./verdict-trials.ts";

export const simulatedTable = (name) => readFileSync(`test/fixtures/simulated-${name}.csv`, "utf8");
export const WATER_AND_SEED = { layout: "water / seed@#", outcome: "yield", block: ["block"] };

/** B's effect is ten standard deviations. The first has no interaction, and the second has one. */
export const BESIDE_HUGE = {
  idle: withEffects(unblocked(3, 2, 3), [0, 10, 0]),
  active: withEffects(inBlocks(3, 2, 3), [0, 10, 4.4]),
};

/** The whole-plots can be dealt out in only 15 distinct ways. */
export const FEW_WAYS = { ...unblocked(2, 3, 2), effect: ({ A }) => 30 * A };

/** A verdict that looks at the clearest difference from the baseline, with Bonferroni's allowance. */
export const clearestEffectFinds = ({ effects }) => effects.some(({ p }) => rejects(p * effects.length, 0.95));

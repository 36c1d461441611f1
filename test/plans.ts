// Plans for the planner's tests.
import { range } from "../src/base/algebra.ts";
import { fieldBookCsv, fieldBookRows } from "../src/simulation/planning/field-book.ts";
import { settled } from "../src/simulation/planning/plan.ts";
import { randomize } from "../src/simulation/planning/randomize.ts";
import { simulatedOutcomes } from "../src/simulation/planning/rehearsal.ts";

const NAMES = { A: "heat", B: "light", C: "lime", D: "cut" };

/** `levels` counts those of A, B and so on. */
export function planOf(layout, levels, more = {}) {
  const factors = levels.map((count, at) => {
    const id = "ABCD"[at];
    return { id, name: NAMES[id], levels: range(count).map((level) => `${id.toLowerCase()}${level + 1}`) };
  });
  const size = { blocked: true, replicates: 4, unitsPerLevel: 1, fieldWidth: 10 };
  const expected = { sds: { 1: 1.5, unit: 2 }, effects: { A: 3, B: 1, AB: 2 }, level: 0.95 };
  return settled({
    outcomes: ["height"],
    factors,
    layout,
    notRandomized: [],
    sites: [],
    shares: [],
    crossing: null,
    steps: 4,
    ...size,
    ...expected,
    ...more,
  });
}

export function filledRows(plan, seed = 1) {
  const units = randomize(plan, seed);
  return fieldBookRows(plan, units, simulatedOutcomes(plan, units, seed));
}

export const filledBook = (plan, seed = 1) => fieldBookCsv(filledRows(plan, seed));

const sites = ["north", "south", "west"];

export const PLANS = {
  "one factor in blocks": planOf("A", [4]),
  "no split, no blocks": planOf("A+B", [2, 3], { blocked: false }),
  "split-plot": planOf("A / B", [3, 4], { unitsPerLevel: 2 }),
  "split-plot, no blocks": planOf("A / B", [2, 3], { blocked: false }),
  "split-split-plot": planOf("A / B / C", [3, 2, 2], { unitsPerLevel: 2, blocked: false }),
  "two factors at a stage": planOf("A+B / C", [2, 2, 3]),
  "strip-plot": planOf("A * B", [3, 4]),
  "split strips": planOf("(A / B) * C", [2, 2, 3]),
  "strip-split-plot": planOf("A * B / C", [2, 3, 2]),
  "strips inside plots": planOf("A / B * C", [2, 3, 2], { blocked: false }),
  "measured again": planOf("(A / B) * C", [3, 2, 3], { notRandomized: ["C"] }),
  "subjects measured again": planOf("A / B", [2, 4], { notRandomized: ["B"], blocked: false, replicates: 6 }),
  "a fixed factor in a stage": planOf("A+B / C", [2, 3, 2], { notRandomized: ["A"], blocked: false, replicates: 2 }),
  "a fixed factor in a later stage": planOf("A / B+C", [2, 3, 2], { notRandomized: ["B"] }),
  "fixed whole-plots": planOf("A / B", [3, 2], { notRandomized: ["A"], blocked: false }),
  sites: planOf("A / B", [2, 3], { sites, replicates: 3 }),
  "sites with many blocks": planOf("A / B", [2, 2], { sites, replicates: 12 }),
  "strips at sites, measured again": planOf("A * B * C", [2, 2, 3], { sites, notRandomized: ["C"], replicates: 2 }),
};

export const MORE_STRATA = {
  "Latin square": planOf("A", [5], { crossing: "square" }),
  "Latin square, split": planOf("A / B", [4, 3], { crossing: "square", replicates: 8 }),
  crossover: planOf("A", [3], { crossing: "crossover", replicates: 12 }),
  "stepped wedge": planOf("A", [2], { crossing: "wedge", steps: 3, replicates: 9 }),
  "stepped wedge of patients": planOf("A / @patient", [2], { crossing: "wedge", replicates: 8, unitsPerLevel: 5 }),
  "mice in cages": planOf("A / @mouse", [2], { blocked: false, replicates: 6, unitsPerLevel: 4 }),
  "pupils, measured again": planOf("A / @pupil / B", [2, 3], {
    blocked: false,
    replicates: 5,
    unitsPerLevel: 3,
    notRandomized: ["B"],
  }),
};

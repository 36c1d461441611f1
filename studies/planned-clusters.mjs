// How often the analysis finds effects that the planner gives 70% power, where whole-plots hold several units at a level.
import { foundShares } from "../test/planned-trials.ts";
import { planOf } from "../test/plans.ts";
import { foundEffects } from "../test/saturation-trials.ts";
import { printHead, printRow } from "./common.mjs";

const SATURATIONS = [
  [[0, 0.3, 0.7], { replicates: 12, blocked: false, unitsPerLevel: 5 }],
  [[0, 0.3, 0.7], { replicates: 4, blocked: false, unitsPerLevel: 5 }],
  [[0, 0.3, 0.7], { replicates: 8, blocked: true, unitsPerLevel: 5 }],
  [[0, 0.5], { replicates: 3, blocked: false, unitsPerLevel: 5 }],
  [[0.2, 0.8], { replicates: 10, blocked: false, unitsPerLevel: 10 }],
];
const FACTORIALS = [
  ["A / B", [2, 3], { replicates: 6, blocked: false, unitsPerLevel: 2 }],
  ["A / B", [2, 2], { replicates: 3, blocked: false, unitsPerLevel: 6 }],
  ["A / B", [2, 2], { replicates: 5, blocked: false, unitsPerLevel: 6 }],
  ["A / B", [3, 2], { replicates: 4, blocked: true, unitsPerLevel: 4 }],
  ["A / B / C", [2, 2, 2], { replicates: 4, blocked: true, unitsPerLevel: 3 }],
];

const percents = (shares) => shares.map((share) => Math.round(100 * share)).join(" / ");
const sizeOf = ({ replicates, blocked }) => `${replicates} ${blocked ? "blocks" : "replicates"}`;

printHead(["Shares, %", "Size", "Intervals", "Randomization tests"]);
for (const [shares, size] of SATURATIONS) {
  const found = await foundEffects(planOf("A / B", [shares.length, 2], { ...size, shares }), 0.7, 400, 499);
  const rates = ["interval", "redrawn"].map((test) => percents(found.map((effect) => effect[test])));
  printRow([percents(shares), sizeOf(size), ...rates]);
}

printHead(["Design", "Terms", "Leads", "Found"]);
for (const [layout, levels, size] of FACTORIALS) {
  const terms = [];
  for (const order of [1, 2]) terms.push(...(await foundShares(planOf(layout, levels, size), order, 0.7, 400, 499)));
  printRow([
    `${levels.join(" × ")}, ${sizeOf(size)}, ${size.unitsPerLevel} units a level`,
    terms.map(({ key }) => key).join(" / "),
    terms.map(({ lead }) => lead).join(" / "),
    percents(terms.map(({ share }) => share)),
  ]);
}

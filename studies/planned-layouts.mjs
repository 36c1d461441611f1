// How often the verdicts find effects that the planner gives 70% power, with sites and with factors not randomized.
import { foundShares } from "../test/planned-trials.ts";
import { PLANS } from "../test/plans.ts";
import { printHead, printRow } from "./common.mjs";
import { chosenRows } from "./rates.mjs";

const DESIGNS = [
  ["2 × 3, 3 blocks at 3 sites (S)", "sites"],
  ["2 × 2, 12 blocks at 3 sites (S)", "sites with many blocks"],
  ["3 × 2, 4 blocks, at 3 times (C)", "measured again"],
  ["2 groups of 6, at 4 times (B)", "subjects measured again"],
];

printHead(["Design", "Terms", "Leads", "Found"]);
for (const [title, name] of chosenRows(DESIGNS)) {
  const terms = [];
  for (const order of [1, 2]) terms.push(...(await foundShares(PLANS[name], order, 0.7, 400, 499)));
  printRow([
    title,
    terms.map(({ key }) => key).join(" / "),
    terms.map(({ lead }) => ({ classical: "C", anova: "F", studentized: "S" })[lead]).join(" / "),
    terms.map(({ share }) => Math.round(100 * share)).join(" / "),
  ]);
}

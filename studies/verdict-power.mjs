// The size and power of the verdict on either side of each threshold of its rule, and what the planner expects of it.
import {
  findableEffects,
  inBlocks,
  manyTrials,
  plannedPowers,
  unblocked,
  withEffects,
} from "../test/verdict-trials.ts";
import { printHead, printRow } from "./common.mjs";
import { chosenRows, rejections, shortfalls, written } from "./rates.mjs";

const DESIGNS = [
  inBlocks(2, 3, 3),
  inBlocks(3, 3, 2),
  inBlocks(4, 2, 2),
  inBlocks(6, 2, 3),
  inBlocks(8, 2, 2),
  inBlocks(12, 3, 3),
  inBlocks(19, 2, 2),
  unblocked(2, 3, 2),
  unblocked(5, 2, 2),
  unblocked(15, 2, 3),
];

printHead(["Design", "Leads", "Size", "Power", "Short of classical F by", "Planned power"]);
for (const trial of chosenRows(DESIGNS)) {
  const { A, B, plot } = trial.counts;
  const idle = await manyTrials(trial, 500, { quick: true, draws: 199 });
  const active = await manyTrials(withEffects(trial), 400, { quick: true, draws: 999 });
  printRow([
    `${A} × ${B}, ${plot ? `${plot} replicates` : `${trial.blocks} blocks`}`,
    idle[0].terms.map(({ verdict }) => ({ classical: "C", anova: "F", studentized: "S" })[verdict.lead]).join(" / "),
    written(rejections(idle, "verdict"), 1),
    written(rejections(active, "verdict")),
    written(shortfalls(active), 1),
    plannedPowers(trial, findableEffects(trial))
      .map(({ power }) => Math.round(100 * power))
      .join(" / "),
  ]);
}

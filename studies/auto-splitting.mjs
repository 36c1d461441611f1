// The error of `auto` as a ratio to that of unadjusted wls, by a covariate's slopes between and within whole-plots.
import { errorRatios } from "../test/two-slopes.ts";
import { byEffect, printHead, printRow } from "./common.mjs";

/** Trials at the edge of the rule come nearest to the bound, and get more repetitions. */
const repsOf = ({ half }) => (half === 1 ? 3000 : 600);
const SLOPES = [
  [2, 0],
  [0, 2],
  [1, 1],
];

let largestError = 0;
printHead(["Whole-plots a level", "Units in each", "`auto` takes", "Slopes 2 and 0", "0 and 2", "1 and 1"]);
for (const design of [
  { perLevel: 4, half: 2 },
  { perLevel: 8, half: 1 },
  { perLevel: 14, half: 1, blocks: 14 },
  { perLevel: 10, half: 3, sizeSpread: 0.5 },
  { perLevel: 20, half: 3, sizeSpread: 0.5 },
  { perLevel: 45, half: 2 },
  { perLevel: 60, half: 3, sizeSpread: 0.5 },
]) {
  const runs = SLOPES.map((slopes) => errorRatios({ ...design, slopes }, repsOf(design)));
  largestError = Math.max(largestError, ...runs.flatMap(({ ratios }) => ratios.map(({ error }) => error)));
  const { scheme, covariateParts = "none" } = runs[0].name;
  printRow([
    `${design.perLevel}${design.blocks ? ", in blocks" : ""}`,
    `${design.sizeSpread ? "about " : ""}${2 * design.half}`,
    `\`${scheme}\`, ${covariateParts}`,
    ...runs.map(({ ratios }) => byEffect((effect) => ratios[effect].ratio, 2)),
  ]);
}
console.log(`\nThe largest Monte Carlo error is ${largestError.toFixed(3)}.`);

// How often the checks of an outcome raise a wild value or skew, where they should and where they should not.
import { shareOf } from "../test/verdict-trials.ts";
import { checkedTrials, DESIGNS, SPOILERS, THIRTY_AND_TEN } from "../test/wild-trials.ts";
import { printHead, printRow } from "./common.mjs";

const [CLEAN, SPOILT] = [2000, 200];
const percent = (trials, what, decimals = 0) => (100 * shareOf(trials, (trial) => trial[what])).toFixed(decimals);
const both = (trials, first, second, decimals) =>
  [first, second].map((one) => percent(trials, one, decimals)).join(" / ");

printHead([
  "Design",
  "Normal: wild / skew",
  "Slip of 6, 10: named",
  "Whole-plot out by 10: named",
  "Slip of 100: named / skew",
  "Lognormal: skew / wild",
]);
for (const [name, design] of Object.entries({ ...DESIGNS, "2 × 2, 30 + 10 whole-plots": THIRTY_AND_TEN })) {
  const spoilt = (spoil) => checkedTrials(design, spoil, SPOILT);
  printRow([
    name,
    both(await checkedTrials(design, SPOILERS.clean(), CLEAN), "wild", "skew", 1),
    `${percent(await spoilt(SPOILERS.slip(6)), "named")}, ${percent(await spoilt(SPOILERS.slip(10)), "named")}`,
    percent(await spoilt(SPOILERS.wholePlot(10)), "named"),
    both(await spoilt(SPOILERS.slip(100)), "named", "skew"),
    both(await spoilt(SPOILERS.lognormal(Math.SQRT1_2)), "skew", "wild"),
  ]);
}

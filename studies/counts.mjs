// False findings, coverage and power of the model of counts, in small blocked split-plots.
import { COUNT_TRIALS, countRates } from "../test/count-trials.ts";
import { printHead, printRow } from "./common.mjs";
import { chosenRows } from "./rates.mjs";

const TRIALS = Number(process.env.TRIALS ?? 1000);
const percent = (...rates) => rates.map((rate) => (100 * rate).toFixed(1)).join(" / ");

printHead([
  "Counts",
  "False findings, A / A × B",
  "Coverage, A / B",
  "Power, model / log(y + 1)",
  "Only zeros",
  "Gave way",
]);
for (const [name, trial] of chosenRows(Object.entries(COUNT_TRIALS))) {
  const { main, interaction, coveredA, coveredB, power, powerOfLogs, zeros, gaveWay } = await countRates(trial, TRIALS);
  printRow([
    name,
    percent(main, interaction),
    percent(coveredA, coveredB),
    percent(power, powerOfLogs),
    percent(zeros),
    percent(gaveWay),
  ]);
}

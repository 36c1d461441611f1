// False findings, false letters and coverage over times and sites, and the power lost where the errors were equal.
import { evenPower, idleRates, TIME_TRIALS } from "../test/time-trials.ts";
import { printHead, printRow } from "./common.mjs";
import { chosenRows } from "./rates.mjs";

const [IDLE, ACTIVE] = [Number(process.env.TRIALS ?? 1000), 300];
const percent = (rate, decimals = 1) => (rate === undefined ? "–" : (100 * rate).toFixed(decimals));

printHead(["Trial", "False findings", "False letters", "Coverage", "Coverage if pooled", "Power, own / pooled"]);
for (const [name, trial] of chosenRows(Object.entries(TIME_TRIALS))) {
  const [idle, power] = [await idleRates(trial, IDLE), await evenPower(trial, ACTIVE)];
  printRow([
    name,
    `${percent(idle.main)} / ${percent(idle.interaction)}`,
    ...[idle.letters, idle.covered, idle.coveredIfPooled].map((rate) => percent(rate)),
    `${percent(power.own, 0)} / ${percent(power.pooled, 0)}`,
  ]);
}

// Runs in R the exported scripts of simulated counts, dose curves and surfaces.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { COUNTED, countRows, countTable } from "../count-rows.ts";
import { expectClose } from "../engine.ts";
import { reportText } from "../reports.ts";
import { scriptInR } from "./in-r.ts";

const example = (name) => readFileSync(`public/examples/simulated-${name}.csv`, "utf8");
const ROWS = countRows({ mean: 6, unitSd: 0.5 }, 4, (a, b) => 0.4 * a - 0.6 * b);
const COUNT = { ...COUNTED, family: "count" };

test.each([
  ["lost plots and only zeros", ROWS.slice(2).map((row) => (row[1] + row[2] === "a0b2" ? row.with(3, 0) : row)), COUNT],
  ["a variance of 0", countRows({ mean: 5, plotSd: 0 }, 1), COUNT],
  ["strips", ROWS, { ...COUNT, layout: "A * B" }],
  ["several units at a level", [...ROWS, ...countRows({ mean: 6 }, 5)], { ...COUNT, layout: "A / B@#" }],
  ["proportions", countRows({ mean: 1, unitSd: 0.5, outOf: 25 }, 2), { ...COUNTED, outOf: "25" }],
])("R has the model of counts with %s", async (_, rows, given) => {
  const { analysis, printed } = await scriptInR(countTable(rows), given, "mixed_tests$p, t(mixed_effects[-1])");
  const effects = analysis.terms.flatMap((term) =>
    term.effects.flatMap(({ reported: { estimate, se, df } }) => [estimate, se, df]),
  );
  expectClose(printed, [...analysis.terms.map(({ verdict }) => verdict.p), ...effects], 2e-3);
});

test.each([
  ["plateau", example("doses").replace(/\n.*\n.*\n/, "\n"), "yield", "variety", "nitrogen"],
  ["logistic", reportText("tenfold-doses"), "y", "v", "dose"],
  ["cubic", example("doses"), "yield", "variety", "nitrogen"],
])("nls or lm finds the same %s", async (shape, text, outcome, other, dose) => {
  const given = { outcome, layout: `${other} / ${dose}`, block: ["block"], curves: { [dose]: shape } };
  const { analysis, printed } = await scriptInR(text, given, "unlist(doses$curves)");
  const curves = analysis.curves[0].sets.flatMap((set) => set.curves);
  const numbers = ({ parameters: own, coefficients }) =>
    ({ plateau: [own.level, coefficients[2], own.join], logistic: Object.values(own), cubic: coefficients })[shape];
  expect(curves).toHaveLength(3);
  expectClose(printed, curves.flatMap(numbers), 1e-4);
});

test.each([[["heat", "minutes", "hardener"]], [["heat", "minutes"]]])("lmer has the surface in %j", async (amounts) => {
  const predict = [{ heat: 150, minutes: 36, hardener: 2 }];
  const given = { outcome: "strength", layout: "heat@run / minutes+hardener", quadratic: true, amounts, predict };
  const { analysis, printed } = await scriptInR(
    example("oven"),
    given,
    "t(equation[-1]), t(predictions), best$estimate",
  );
  const { equation, predictions, best } = analysis.surface;
  const numbers = [...equation, ...predictions].flatMap(({ estimate, se, df }) => [estimate, se, df]);
  expectClose(printed, [...numbers, best.estimate], 1e-3);
});

import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../../analysis/settings/settings-table.ts";
import { writeLayout } from "../../../design/notation/notation.ts";
import { statedLayout } from "../../../design/roles/stated-roles.ts";
import { assignLayout, assignLeftOut, leaveLayout } from "../../state/layout-changes.ts";
import { rolesFit } from "../../state/roles-fit.ts";
import { chosenTerms, toggledTerms } from "./model-choices.ts";

const COLUMNS = ["block", "plot", "water", "seed", "dose", "yield"];
const two = {
  ...DEFAULT_SETTINGS,
  outcome: "yield",
  factorA: "water",
  factorB: "seed",
  wholePlot: ["plot"],
  baselineB: "old",
};
const three = { ...two, ...assignLayout(two, "water@plot / seed / dose", COLUMNS), amounts: ["dose"] };

test("the roles spell their layout, and a baseline follows its factor there and back", () => {
  expect([false, true].map((repeats) => writeLayout(statedLayout(two, repeats)))).toEqual([
    "water@plot / seed",
    "water@plot / seed@#",
  ]);
  expect(three).toMatchObject({ factorA: null, baselineB: null, baseline: { seed: "old" } });
  expect(leaveLayout(three)).toMatchObject({
    layout: null,
    factorB: "seed",
    wholePlot: ["water", "plot"],
    baseline: { seed: "old" },
  });
});

test("a factor that leaves the layout takes its settings along, but one that is misspelt does not", () => {
  expect(assignLayout(three, "water / seed", COLUMNS).amounts).toEqual([]);
  expect({ ...three, ...assignLayout(three, "water / seed / dsoe", COLUMNS) }.amounts).toEqual(["dose"]);
});

test("leaving out the baseline frees it", () => {
  expect(assignLeftOut(three, "seed", ["old"])).toEqual({ leaveOut: { seed: ["old"] }, baseline: {} });
});

test("a layout fits its table, even with a slip, and no other table", () => {
  const fits = (change) => rolesFit({ ...three, ...change }, COLUMNS);
  expect([{}, { layout: "water / sead" }, { layout: "water /" }].map(fits)).toEqual([true, true, true]);
  expect([{ layout: "diet / gene" }, { site: ["farm"] }, { outcome: "height" }].map(fits)).toEqual([
    false,
    false,
    false,
  ]);
});

test("ticks keep every interaction with its parts", () => {
  const factors = ["a", "b", "c"].map((name) => ({ name, levels: ["0", "1"], nestedIn: [], isAmount: false }));
  const chosen = (maxOrder) => chosenTerms(factors, { terms: [], maxOrder });
  expect(toggledTerms(factors, chosen(null), [0, 1], false)).toEqual(["a", "b", "c", "a:c", "b:c"]);
  expect(toggledTerms(factors, chosen(1), [0, 1, 2], true)).toHaveLength(7);
});

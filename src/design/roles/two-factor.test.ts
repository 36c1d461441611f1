import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../analysis/settings/settings-table.ts";
import { assignLevels, levelsByColumn, NO_SPLIT, spellSplit, statedStages, swapFix } from "./two-factor.ts";

const ROLES = { factorA: "water", factorB: "seed", wholePlot: ["water", "plot"], subPlot: [] };
const OPTIONS = { ...DEFAULT_SETTINGS, ...ROLES, baselineA: "dry", levelsB: ["old", "new"] };

test("two factors are the stages of their layout, and spell back as they came", () => {
  expect(statedStages({ ...ROLES, wholePlot: ["plot"] })).toEqual(statedStages({ layout: "water@plot / seed@#" }));
  expect(spellSplit(...statedStages(ROLES))).toEqual(ROLES);
  expect(spellSplit(...statedStages({ factorB: "seed" }))).toEqual({ ...NO_SPLIT, factorB: "seed" });
  expect(statedStages({ ...ROLES, layout: "water /" })).toEqual([]);
});

test("a baseline or an order belongs to its column, where one that names the column wins", () => {
  const levels = { seed: ["old", "new"] };
  expect(levelsByColumn(OPTIONS)).toMatchObject({ baseline: { water: "dry" }, levels, baselineA: null, levelsB: [] });
  expect(levelsByColumn({ ...OPTIONS, baseline: { water: "wet" } }).baseline).toEqual({ water: "wet" });
  expect(levelsByColumn({ ...OPTIONS, layout: "lime+water / seed" }).baseline).toEqual({ lime: "dry" });
});

test("a change of levels goes to the setting that they are read from", () => {
  expect(assignLevels(OPTIONS, "baseline", "seed", "old")).toEqual({ baselineB: "old" });
  expect(assignLevels(OPTIONS, "levels", "seed", null)).toEqual({ levelsB: [] });
  expect(assignLevels({ ...OPTIONS, baseline: { seed: "new" } }, "baseline", "seed", null)).toEqual({ baseline: {} });
  expect(assignLevels(OPTIONS, "baseline", "farm", "north")).toEqual({ baseline: { farm: "north" } });
});

test("swapped factors keep their levels", () => {
  const swapped = { ...OPTIONS, ...swapFix(OPTIONS, "water", "seed").change };
  expect(swapped).toMatchObject({ factorA: "seed", factorB: "water", wholePlot: ["seed", "plot"] });
  expect(levelsByColumn(swapped)).toEqual(levelsByColumn(OPTIONS));
});

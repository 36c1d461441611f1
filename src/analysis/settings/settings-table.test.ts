import { expect, test } from "vitest";
import { checkOptions } from "../../base/rules.ts";
import { FORMAT_1_DEFAULTS } from "../../export/snapshot.ts";
import { DEFAULT_SETTINGS, SETTING_RULES } from "./settings-table.ts";

test("every setting has a rule, and a value for the files that lack it", () => {
  const names = Object.keys(DEFAULT_SETTINGS).sort();
  expect(Object.keys(SETTING_RULES).sort()).toEqual(names);
  expect(Object.keys(FORMAT_1_DEFAULTS).sort()).toEqual(names);
  for (const defaults of [DEFAULT_SETTINGS, FORMAT_1_DEFAULTS])
    expect(checkOptions(SETTING_RULES, defaults)).toEqual(defaults);
});

test.each([
  [{ factora: "x" }, 'There is no option "factora". Did you mean "factorA"?'],
  [{ constructor: 1 }, 'There is no option "constructor".'],
  [{ wholePlot: "plot" }, 'The option "wholePlot" cannot be "plot". It must be a list, each item text.'],
  [{ level: 95 }, "cannot be 95. It must be a number between 0 and 1"],
  [{ seed: Number.NaN }, "cannot be NaN. It must be a whole number from 0 to 4,294,967,295"],
  [{ se: "HC2" }, 'one of "CR0", "CR1", "CR2", "design"'],
  [{ contrasts: [{ name: "x", weights: [1, { a: "1", b: "2", weight: 1 }] }] }, "{ name, weights }"],
  [null, "must be an object"],
])("%j is refused with the way out", (given, message) => {
  expect(() => checkOptions(SETTING_RULES, given)).toThrow(message);
});

test("an undefined option counts as not given", () => {
  expect(checkOptions(SETTING_RULES, { seed: undefined, draws: 0 })).toStrictEqual({ draws: 0 });
});

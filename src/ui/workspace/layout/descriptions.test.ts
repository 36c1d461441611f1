import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../../analysis/settings/settings-table.ts";
import { parseLayout } from "../../../design/notation/notation.ts";
import { assignDescription } from "./descriptions.ts";

const OPEN = {
  ...DEFAULT_SETTINGS,
  factorA: "diet",
  factorB: "gene",
  wholePlot: ["mouse"],
  baselineA: "fat",
  covariates: ["sex"],
};
const assigned = (text, trial = {}) =>
  assignDescription(
    OPEN,
    { layout: parseLayout(text), block: [], site: [], notRandomized: [] },
    { isReplicated: true, isAveraged: false, ...trial },
  );

test("one factor inside another becomes the two-factor roles, where they say the same", () => {
  expect(assigned("diet@mouse / gene@#")).toMatchObject({ layout: null, wholePlot: ["mouse"], subPlot: [] });
  expect(assigned("diet@mouse / gene", { isAveraged: true })).toMatchObject({ layout: null, subPlot: ["gene"] });
  expect(assigned("diet@mouse / gene", { isReplicated: false })).toMatchObject({
    layout: "diet@mouse / gene",
    factorA: null,
  });
});

test("a baseline follows its factor, and a covariate that becomes a factor is one no more", () => {
  expect(assigned("gene@mouse / diet")).toMatchObject({ factorB: "diet", baselineA: null, baseline: { diet: "fat" } });
  expect(assigned("diet+sex@mouse / gene").covariates).toEqual([]);
});

import { expect, test } from "vitest";
import { expectClose } from "../../../test/engine.ts";
import { randomExperiment } from "../../../test/experiments.ts";
import { range } from "../../base/algebra.ts";
import { factorialEffects, rowsOfTerm } from "./cell-weights.ts";
import { adjustForLeverage } from "./cr2.ts";
import { hotellingDfByCell } from "./hotelling-by-cell.ts";
import { generalHotellingDf } from "./hotelling-df.ts";
import { specify } from "./model.ts";
import { regressionsOf } from "./regression.ts";
import { sampleOf } from "./sample.ts";
import { parseScheme } from "./scheme.ts";
import { adjustWithinBlocks } from "./within-blocks.ts";

// The general sums are held to R's values by the conformance suite, and to dense matrices in within-blocks.test.ts.
test.each([
  ["whole-plots", [[5, 8, 6]]],
  ["blocks", range(9).map(() => [1, 1, 1])],
  [
    "whole-plots-in-blocks",
    [
      [2, 3, 4],
      [4, 2, 2],
    ],
  ],
])("the table of cells gives the general sums' df, clustered by %s", (clustering, blocks) => {
  const experiment = randomExperiment(3, { blocks, levelsB: 3, covariates: 1 });
  for (const scheme of ["ols", "wls.x.L", "ag.x.L"]) {
    const model = specify(sampleOf(experiment, "units"), parseScheme(scheme));
    expect(model.sample.dimensions.clustering).toBe(clustering);
    const inBlocks = clustering === "whole-plots-in-blocks";
    const plain = regressionsOf(model);
    const adjusted = inBlocks ? adjustWithinBlocks(model, plain) : plain.map((one) => adjustForLeverage(one));
    for (const term of ["A", "B", "AB"]) {
      const rows = rowsOfTerm(factorialEffects(experiment), term);
      const given = [adjusted, model.sample.dimensions.clusters, model.sample.dimensions.strata, rows];
      expectClose(hotellingDfByCell(...given), generalHotellingDf(...given));
    }
  }
});

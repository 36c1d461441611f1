// The studentized effects of the treatments on columns that they cannot have changed. One step-down covers them all.

import type { Average } from "../base/settings.ts";
import type { Covariate } from "../design/design.ts";
import { modelOf } from "../estimation/design-based/model.ts";
import type { StatisticIndex } from "./compiled-test.ts";
import { SchemeStatistics } from "./compiler/statistics.ts";
import type { Workbench } from "./compiler/workbench.ts";
import type { TestWriter } from "./test-writer.ts";

/** By column and effect. */
export function balanceTests(
  writer: TestWriter,
  bench: Workbench,
  { columns, effects, average }: { columns: Covariate[]; effects: number[][]; average: Average },
): StatisticIndex[][] {
  return columns.map(({ values }, at) => {
    const experiment = { ...bench.experiment, outcomeName: `balance ${at}`, outcome: values, covariates: [] };
    const statistics = new SchemeStatistics(bench, modelOf(experiment, { scheme: "wls", average }));
    return effects.map((weights) => writer.add(statistics.studentized(weights), { kind: "t", df: 1, inversion: null }));
  });
}

import type { ReactNode } from "react";
import { type VarianceRow, varianceStagesChart } from "../../../display/charts/variance-stages.ts";
import { decimalsFor } from "../../../display/format.ts";
import { type TableField, tableOf } from "../../../display/tables/table-model.ts";
import type { Simulation } from "../../../simulation/study.ts";
import { Figure } from "../../kit/Figure.tsx";
import { EFFECTS } from "./lab-words.ts";

const TITLE = "Exact and simulated variance of ag";

/** `simulation` has unadjusted ag as its one scheme. */
export function VarianceFigure({ simulation }: { simulation: Simulation }): ReactNode {
  const rows = simulation.results[0].effects.flatMap(({ sd, rmsSe, mcError }, index): VarianceRow[] => {
    const { exact } = simulation.population.effects[index];
    const simulated = { simulated: sd ** 2, mcError: 2 * sd * mcError.sd, estimated: rmsSe ** 2 };
    return exact ? [{ label: EFFECTS[index].label, ...exact, ...simulated }] : [];
  });
  const decimals = decimalsFor(rows.map(({ simulated }) => simulated / 10));
  const column = (label: string, value: (row: VarianceRow) => number): TableField<VarianceRow> => ({
    label,
    kind: "number",
    decimals,
    value,
  });
  const exact = ({ wholePlotStage, subPlotStage }: VarianceRow): number => wholePlotStage + subPlotStage;
  return (
    <Figure
      title={TITLE}
      caption="The bars are exact and the marks are simulated. The dot, the variance of the estimates, belongs where the two stages end. The diamond, the variance that the experiments report on average, belongs where the gap ends. Its standard errors are design-based, which for ag is CR2."
      chart={(look) => varianceStagesChart(rows, look)}
      table={() =>
        tableOf(TITLE, rows, [
          { label: "Effect", kind: "text", value: ({ label }) => label },
          column("Whole-plot stage", (row) => row.wholePlotStage),
          column("Sub-plot stage", (row) => row.subPlotStage),
          column("Exact variance", exact),
          column("Simulated variance", (row) => row.simulated),
          column("± MC", (row) => row.mcError),
          column("Gap", (row) => row.gap),
          column("Exact with gap", (row) => exact(row) + row.gap),
          column("Mean squared SE", (row) => row.estimated),
        ])
      }
    />
  );
}

import type { ReactNode } from "react";
import type { ResidualPlots, ResidualPoint } from "../../../analysis/residual-plots.ts";
import { keyOf } from "../../../analysis/settings-table.ts";
import { normalChart, residualsChart } from "../../../display/charts/residuals.ts";
import { decimalsFor } from "../../../display/format.ts";
import { type TableModel, tableOf } from "../../../display/table-model.ts";
import { Figure } from "../../kit/Figure.tsx";
import { Section } from "../../kit/Section.tsx";
import { WithTask } from "../../kit/States.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { useStore } from "../../state/store.ts";
import { useTask } from "../../state/use-task.ts";
import type { Modelled } from "./WithModelBased.tsx";

function pointsTable(title: string, value: string, points: (ResidualPoint & { fitted?: number })[]): TableModel {
  const decimals = decimalsFor([points[points.length - 1].value - points[0].value], 4);
  return tableOf(title, points, [
    { label: "Whole-plot", kind: "text", value: ({ wholePlot }) => wholePlot },
    { label: "Fitted", kind: "number", decimals, value: ({ fitted }) => fitted, when: "fitted" in points[0] },
    { label: value, kind: "number", decimals, value: (point) => point.value },
    { label: "Normal score", kind: "number", decimals: 2, value: ({ normalScore }) => normalScore },
  ]);
}

function Figures({
  plots: { units, wholePlots, thinned },
  design,
  models,
}: Modelled & { plots: ResidualPlots }): ReactNode {
  const { factorA, outcomeName } = design;
  const residuals = (): TableModel => pointsTable("Residuals", "Residual", units);
  return (
    <>
      <div className="residual-plots">
        <Figure
          title="Is the spread even?"
          chart={(look) => residualsChart(units, factorA, outcomeName, look)}
          table={residuals}
          caption="A funnel means that the variance changes with the mean."
        />
        <Figure
          title="Are the residuals normal?"
          chart={(look) => normalChart(units, factorA, "Residual", look)}
          table={residuals}
          caption="Points far from the line mean skew or outliers."
        />
        {models.mixed?.wholePlotVariance !== 0 && (
          <Figure
            title="Are the whole-plots normal?"
            chart={(look) => normalChart(wholePlots, factorA, "Whole-plot effect", look)}
            table={() => pointsTable("Predicted whole-plot effects", "Effect", wholePlots)}
            caption="Each point is one whole-plot’s predicted effect."
          />
        )}
      </div>
      {thinned && <p className="hint">The plots show the most extreme points and an even sample of the rest.</p>}
    </>
  );
}

export function Residuals(modelled: Modelled): ReactNode {
  const settings = useStore((state) => state.settings);
  const [task, retry] = useTask<ResidualPlots | null>(keyOf("design", settings), ({ signal }) =>
    ask((worker) => worker.residuals(settings), signal),
  );
  return (
    <Section
      title="Do the model’s assumptions hold?"
      lead="Where they do not, trust the randomization test: it needs none of them."
    >
      <WithTask task={task} label="Finding the residuals" onRetry={retry}>
        {(plots) => plots && <Figures {...modelled} plots={plots} />}
      </WithTask>
    </Section>
  );
}

import type { ReactNode } from "react";
import type { ResidualPlots, ResidualPoint } from "../../../analysis/pictures/residual-plots.ts";
import type { Analysis } from "../../../analysis/result.ts";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import { normalChart, residualsChart } from "../../../display/charts/residuals.ts";
import { decimalsFor } from "../../../display/format.ts";
import { unitsName } from "../../../display/tables/anova-tables.ts";
import { variancesOf } from "../../../display/tables/mixed-tables.ts";
import { type TableModel, tableOf } from "../../../display/tables/table-model.ts";
import { Figure } from "../../kit/Figure.tsx";
import { Section } from "../../kit/Section.tsx";
import { WithTask } from "../../kit/States.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { useStore } from "../../state/store.ts";
import { useTask } from "../../state/use-task.ts";

function pointsTable(title: string, value: string, points: (ResidualPoint & { fitted?: number })[]): TableModel {
  const decimals = decimalsFor([points[points.length - 1].value - points[0].value], 4);
  return tableOf(title, points, [
    { label: "Unit", kind: "text", value: ({ name }) => name },
    { label: "Fitted", kind: "number", decimals, value: ({ fitted }) => fitted, when: "fitted" in points[0] },
    { label: value, kind: "number", decimals, value: (point) => point.value },
    { label: "Normal score", kind: "number", decimals: 2, value: ({ normalScore }) => normalScore },
  ]);
}

function Figures({ plots, analysis }: { plots: ResidualPlots; analysis: Analysis }): ReactNode {
  const { coloured, units, strata, thinned } = plots;
  const residuals = (): TableModel => pointsTable("Residuals", "Residual", units);
  // For a moment after a change, the plots may have more strata than the analysis.
  const named = strata
    .filter(({ stratum }) => stratum < analysis.strata.length)
    .map(({ stratum, points }) => ({ name: unitsName(analysis, stratum), points }));
  return (
    <>
      <div className="tiles residual-plots">
        <Figure
          title="Is the spread even?"
          chart={(look) => residualsChart(units, coloured, analysis.design.outcome, look)}
          table={residuals}
          caption={
            analysis.scale?.counts
              ? "These are quantile residuals, which are even and normal where the model suits the counts."
              : "A funnel means that the variance changes with the mean."
          }
        />
        <Figure
          title="Are the residuals normal?"
          chart={(look) => normalChart(units, coloured, "Residual", look)}
          table={residuals}
          caption="Points far from the line mean skew or outliers."
        />
        {named.map(({ name, points }) => (
          <Figure
            key={name}
            title={`Are the ${name} normal?`}
            chart={(look) => normalChart(points, coloured, "Predicted effect", look)}
            table={() => pointsTable(`Predicted effects of the ${name}`, "Effect", points)}
            caption={`Each point is the predicted effect of one of the ${name}.`}
          />
        ))}
      </div>
      {thinned && <p className="hint">The plots show the most extreme points and an even sample of the rest.</p>}
    </>
  );
}

export function Residuals({ analysis }: { analysis: Analysis }): ReactNode {
  const settings = useStore((state) => state.settings);
  const [task, retry] = useTask<ResidualPlots | null>(keyOf("design", settings), ({ signal }) =>
    ask((worker) => worker.residuals(settings), signal),
  );
  if (!variancesOf(analysis)) return null;
  const advice = analysis.terms.some(
    ({ smallestP, anova, designBased }) => smallestP !== null && (anova || designBased),
  )
    ? "Where they look wrong, prefer a randomization test, which needs no normal errors."
    : "Every test of this design takes them to be normal, and even in spread.";
  return (
    <Section title="Do the model’s assumptions hold?" lead={`These are the mixed model’s residuals. ${advice}`}>
      <WithTask task={task} label="Finding the residuals" onRetry={retry}>
        {(plots) => plots && <Figures analysis={analysis} plots={plots} />}
      </WithTask>
    </Section>
  );
}

import type { ReactNode } from "react";
import { OVER_TITLES, type PowerChartInput, type PowerCurve, powerChart } from "../../../display/charts/power.ts";
import { formatPercent } from "../../../display/format.ts";
import { tableOf } from "../../../display/table-model.ts";
import { MAX_REPLICATES } from "../../../simulation/planning/plan.ts";
import { type PowerPoint, type PowerStudy, pointAt } from "../../../simulation/planning/power.ts";
import { Figure } from "../../kit/Figure.tsx";
import type { PlanSettings } from "../../state/planner-store.ts";
import { designColumns } from "./PowerAnswer.tsx";

/** The value, with about its half and its double from `choices`; at either end, two on the one side. */
function withNeighbours(value: number, choices: number[]): number[] {
  const nearest = (wanted: number): number =>
    choices.reduce((best, choice) => (Math.abs(choice - wanted) < Math.abs(best - wanted) ? choice : best));
  const picks = new Set([1, 0.5, 2, 4, 0.25].map((times) => nearest(times * value)));
  return [...picks].slice(0, 3).sort((left, right) => left - right);
}

const REPLICATES = Array.from({ length: MAX_REPLICATES - 1 }, (_, index) => index + 2);

export function PowerFigures({ study, settings }: { study: PowerStudy; settings: PlanSettings }): ReactNode {
  const { effect, replicates, unitsPerLevel, power, outcome, level } = settings;
  const at = (count: number, units: number): PowerPoint => pointAt(study, effect, count, units);
  const current = at(replicates, unitsPerLevel);
  const sizes = study.unitsPerLevel;
  const enough = REPLICATES.find((count) => at(count, unitsPerLevel).power >= power) ?? MAX_REPLICATES;
  // In round steps, so that the axis holds still while a slider moves.
  const reach = [10, 20, 30, 50, 100].find((end) => end >= 1.3 * Math.max(enough, replicates)) ?? MAX_REPLICATES;
  const largest = [10, 20].find((end) => end >= 1.5 * unitsPerLevel) ?? Number.POSITIVE_INFINITY;

  const overPlots = withNeighbours(unitsPerLevel, sizes).map(
    (units): PowerCurve => ({
      name: String(at(replicates, units).plotSize),
      own: units === unitsPerLevel,
      points: REPLICATES.filter((count) => count <= reach).map((count) => at(count, units)),
    }),
  );
  const overUnits = withNeighbours(replicates, REPLICATES).map(
    (count): PowerCurve => ({
      name: String(at(count, unitsPerLevel).wholePlots),
      own: count === replicates,
      points: sizes.filter((units) => units <= largest).map((units) => at(count, units)),
    }),
  );
  const panel = (
    title: string,
    caption: string,
    figure: PowerChartInput["figure"],
    over: PowerChartInput["over"],
  ): ReactNode => {
    const [shown, legend] = over === "wholePlots" ? [overPlots, "Units in each"] : [overUnits, OVER_TITLES.wholePlots];
    const points = shown.flatMap((curve) => curve.points);
    return (
      <Figure
        title={title}
        caption={caption}
        chart={(look) => powerChart({ curves: shown, legend, over, figure, current, target: power, outcome }, look)}
        table={() => tableOf(title, points, designColumns(points))}
      />
    );
  };
  const moreUnits =
    effect === "A" && settings.wholePlotSd > 0
      ? "Units cannot average away differences between whole-plots, so power levels off."
      : "Differences between whole-plots do not blur this effect, so units keep helping.";
  return (
    <div className="pair">
      {panel(
        "Power with more whole-plots",
        "The dot is your design. The other curves have smaller or larger whole-plots.",
        "power",
        "wholePlots",
      )}
      {panel("Power with larger whole-plots", moreUnits, "power", "plotSize")}
      {panel(
        "Interval width with more whole-plots",
        `The mean width of the ${formatPercent(level)} interval, from end to end.`,
        "width",
        "wholePlots",
      )}
      {panel(
        "Interval width with larger whole-plots",
        "The width does not depend on the size of the effect.",
        "width",
        "plotSize",
      )}
    </div>
  );
}

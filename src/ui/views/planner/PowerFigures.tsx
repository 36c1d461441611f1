import type { ReactNode } from "react";
import { type PowerChartInput, type PowerCurve, powerChart } from "../../../display/charts/power.ts";
import { formatPercent } from "../../../display/format.ts";
import { tableOf } from "../../../display/tables/table-model.ts";
import { capitalise } from "../../../intake/wording.ts";
import { strataOfPlan } from "../../../simulation/planning/expectations.ts";
import { replicateNoun } from "../../../simulation/planning/field-book.ts";
import { canRepeatUnits, MAX_REPLICATES, replicatesToTry } from "../../../simulation/planning/plan.ts";
import { type PowerPoint, pointAt, sizesToTry } from "../../../simulation/planning/power.ts";
import { Figure } from "../../kit/Figure.tsx";
import { goalsOf, type PlanSettings } from "../../state/planner-store.ts";
import { designColumns, sizeWords } from "./PowerAnswer.tsx";

/** The value, with about its half and its double from `choices`; at either end, two on the one side. */
function withNeighbours(value: number, choices: number[]): number[] {
  const nearest = (wanted: number): number =>
    choices.reduce((best, choice) => (Math.abs(choice - wanted) < Math.abs(best - wanted) ? choice : best));
  const picks = new Set([1, 0.5, 2, 4, 0.25].map((times) => nearest(times * value)));
  return [...picks].slice(0, 3).sort((left, right) => left - right);
}

export function PowerFigures({ settings }: { settings: PlanSettings }): ReactNode {
  const { replicates, unitsPerLevel, power, outcomes, level, crossing } = settings;
  const goals = goalsOf(settings);
  const keys = goals.map(({ key }) => key);
  const current = pointAt(settings, keys, replicates, unitsPerLevel);
  // The curves follow one term, the hardest to find in the user's design.
  const term = goals[keys.indexOf(current.term)];
  const at = (count: number, units: number): PowerPoint => pointAt(settings, [term.key], count, units);
  const [sizes, counts] = [sizesToTry(settings), replicatesToTry(settings)];
  const enough = counts.find((count) => at(count, unitsPerLevel).power >= power) ?? MAX_REPLICATES;
  // In round steps, so that the axis holds still while a slider moves.
  const reach = [10, 20, 30, 50, 100].find((end) => end >= 1.3 * Math.max(enough, replicates)) ?? MAX_REPLICATES;
  const largest = [10, 20].find((end) => end >= 1.5 * unitsPerLevel) ?? Number.POSITIVE_INFINITY;

  const overPlots = withNeighbours(unitsPerLevel, sizes).map(
    (units): PowerCurve => ({
      name: String(at(replicates, units).plotSize),
      own: units === unitsPerLevel,
      points: counts.filter((count) => count <= reach).map((count) => at(count, units)),
    }),
  );
  const overUnits = withNeighbours(replicates, counts).map(
    (count): PowerCurve => ({
      name: String(at(count, unitsPerLevel).wholePlots),
      own: count === replicates,
      points: sizes.filter((units) => units <= largest).map((units) => at(count, units)),
    }),
  );
  const isSplit = canRepeatUnits(settings);
  const isOverPlots = isSplit && !crossing;
  const more = isOverPlots ? "whole-plots" : `${replicateNoun(settings)}s`;
  const panel = (title: string, caption: string, figure: PowerChartInput["figure"], isLarger = false): ReactNode => {
    const axes = isLarger
      ? ({ curves: overUnits, legend: "Whole-plots", over: "plotSize", overTitle: "Units in each whole-plot" } as const)
      : ({
          curves: overPlots,
          legend: "Units in each",
          over: isOverPlots ? "wholePlots" : "replicates",
          overTitle: capitalise(more),
        } as const);
    const describe = (point: PowerPoint): string => sizeWords(settings, point);
    const points = axes.curves.flatMap((curve) => curve.points);
    return (
      <Figure
        title={title}
        caption={goals.length > 1 ? `For ${term.title ?? term.name}. ${caption}` : caption}
        chart={(look) => powerChart({ ...axes, describe, figure, current, target: power, outcome: outcomes[0] }, look)}
        table={() => tableOf(title, points, designColumns(settings, points))}
      />
    );
  };
  const isBlurred = strataOfPlan(settings)[term.stratum].key !== "unit";
  const moreUnits = isBlurred
    ? "Units cannot average away the differences between larger plots, so power levels off where those differ."
    : "Differences between whole-plots do not blur this effect, so units keep helping.";
  const others = isSplit ? " The other curves have smaller or larger whole-plots." : "";
  return (
    <div className="pair">
      {panel(`Power with more ${more}`, `The dot is your design.${others}`, "power")}
      {isSplit && panel("Power with larger whole-plots", moreUnits, "power", true)}
      {panel(
        `Interval width with more ${more}`,
        `The mean width of the ${formatPercent(level)} interval, from end to end.`,
        "width",
      )}
      {isSplit &&
        panel(
          "Interval width with larger whole-plots",
          "The width does not depend on the size of the effect.",
          "width",
          true,
        )}
    </div>
  );
}

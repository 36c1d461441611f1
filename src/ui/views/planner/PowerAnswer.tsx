import type { ReactNode } from "react";
import type { Lead } from "../../../base/settings.ts";
import { countOf } from "../../../base/text.ts";
import { decimalsFor, formatNumber, formatPercent } from "../../../display/format.ts";
import { type TableField, tableOf } from "../../../display/tables/table-model.ts";
import { CROSSINGS } from "../../../simulation/planning/crossing.ts";
import { effectOf, type Sought, soughtIn } from "../../../simulation/planning/expectations.ts";
import { replicateNoun } from "../../../simulation/planning/field-book.ts";
import { canRepeatUnits, MAX_REPLICATES } from "../../../simulation/planning/plan.ts";
import { planFault } from "../../../simulation/planning/plan-fault.ts";
import { type PowerPoint, pointAt, sufficientDesigns } from "../../../simulation/planning/power.ts";
import { hasShares } from "../../../simulation/planning/saturation.ts";
import { Button } from "../../kit/Button.tsx";
import { DataTable } from "../../kit/DataTable.tsx";
import { Disclosure } from "../../kit/Section.tsx";
import { goalsOf, type PlanSettings, usePlan } from "../../state/planner-store.ts";

const TESTS: Record<Lead, string> = { classical: "Classical F", anova: "Randomization F", studentized: "Studentized" };

function figureColumns(settings: PlanSettings, points: PowerPoint[]): TableField<PowerPoint>[] {
  const decimals = decimalsFor(points.map(({ width }) => width));
  const test: TableField<PowerPoint> = {
    label: "Test",
    hint: "The one that will give the verdict",
    kind: "text",
    value: ({ lead }) => TESTS[lead],
  };
  return [
    { label: "Power, %", kind: "number", decimals: 1, value: ({ power }) => 100 * power },
    {
      label: "Width",
      hint: "Of the confidence interval, from end to end",
      kind: "number",
      decimals,
      value: ({ width }) => width,
    },
    // Only terms have verdicts.
    ...(hasShares(settings) ? [] : [test]),
  ];
}

export function designColumns(settings: PlanSettings, points: PowerPoint[]): TableField<PowerPoint>[] {
  return [
    { label: "Design", kind: "text", value: (point) => sizeWords(settings, point) },
    { label: "Units", kind: "count", value: ({ units }) => units },
    ...figureColumns(settings, points),
  ];
}

function replicateWords(settings: PlanSettings, { replicates }: PowerPoint): string {
  return countOf(replicates, replicateNoun(settings)) + (settings.sites.length > 0 ? " a site" : "");
}

export function sizeWords(settings: PlanSettings, point: PowerPoint): string {
  if (!canRepeatUnits(settings)) return replicateWords(settings, point);
  return settings.crossing
    ? `${replicateWords(settings, point)} with ${countOf(point.plotSize, "unit")} to a ${CROSSINGS[settings.crossing].across}`
    : `${countOf(point.wholePlots, "whole-plot")} of ${countOf(point.plotSize, "unit")}`;
}

/** A power just short of the goal keeps a decimal, so that it never reads as the goal. */
function powerWords({ power }: PowerPoint, goal: number): string {
  if (power > 0.995) return "over 99%";
  const justShort = power < goal && power > goal - 0.01;
  return justShort ? `${Math.floor(1000 * power + 1e-9) / 10}%` : `${Math.round(100 * power)}%`;
}

function Smallest({ design, settings }: { design?: PowerPoint; settings: PlanSettings }): ReactNode {
  const heading = <h3>Smallest design with {formatPercent(settings.power)} power</h3>;
  if (!design) {
    return (
      <div className="card">
        {heading}
        <strong>None within reach</strong>
        <p>
          No plan of up to {MAX_REPLICATES} replicates finds so small an effect often enough. Aim for a larger effect,
          or lower the variation.
        </p>
      </div>
    );
  }
  const { replicates, unitsPerLevel, units } = design;
  const isSplit = canRepeatUnits(settings);
  const chosen = replicates === settings.replicates && unitsPerLevel === settings.unitsPerLevel;
  return (
    <div className="card">
      {heading}
      <strong>{sizeWords(settings, design)}</strong>
      <p>
        {isSplit ? `${replicateWords(settings, design)} and` : "Its"} {countOf(units, "unit")} give{" "}
        {powerWords(design, settings.power)} power{goalsOf(settings).length > 1 && ", or more, for each effect"}.
        {isSplit &&
          settings.plotCost > 0 &&
          ` It is the cheapest if a whole-plot costs as much as ${countOf(settings.plotCost, "unit")}.`}
      </p>
      <Button
        className={chosen ? undefined : "primary"}
        onClick={() => usePlan.setState({ replicates, unitsPerLevel })}
      >
        {chosen ? "This is your design" : "Use this design"}
      </Button>
    </div>
  );
}

export function PowerAnswer({ settings }: { settings: PlanSettings }): ReactNode {
  const { replicates, unitsPerLevel, power, plotCost } = settings;
  const [terms, goals] = [soughtIn(settings), goalsOf(settings).map(({ key }) => key)];
  const points = terms.map(({ key }) => pointAt(settings, [key], replicates, unitsPerLevel));
  const current = pointAt(settings, goals, replicates, unitsPerLevel);
  const designs = sufficientDesigns(settings, goals, power, plotCost).filter(
    (design) => !planFault({ ...settings, ...design }),
  );
  const termOf = (point: PowerPoint): Sought => terms.find(({ key }) => key === point.term) as Sought;
  const effect = (point: PowerPoint): number => effectOf(settings, point.term);
  const enough = current.power >= power;
  const whyClassical =
    termOf(current).smallestP === null ? "It is not randomized" : "So few plots leave no room for a randomization test";
  return (
    <div className="stack">
      <div className="tiles plan-answers">
        <div className="card">
          <h3>
            Your design{" "}
            <span className={enough ? "badge good" : "badge warning"}>{enough ? "Enough" : "Too small"}</span>
          </h3>
          <strong>{powerWords(current, power)} power</strong>
          <p>
            That is the chance that {sizeWords(settings, current)} find an effect of{" "}
            {String(effect(current)).replace("-", "−")} for {termOf(current).title ?? termOf(current).name}
            {goals.length > 1 && ", the hardest of those that you want"}. Expect an interval of about ±{"\u00a0"}
            {formatNumber(current.width / 2, decimalsFor([current.width / 2], 2))} around the estimate.
            {current.lead === "classical" && ` ${whyClassical}, so the verdict will assume normal errors of one size.`}
          </p>
        </div>
        <Smallest design={designs[0]} settings={settings} />
      </div>
      <DataTable
        table={tableOf("Power of your design", points, [
          { label: "Term", kind: "text", value: (point) => termOf(point).name },
          { label: "Effect", kind: "number", decimals: decimalsFor(points.map(effect).map(Math.abs)), value: effect },
          ...figureColumns(settings, points),
        ])}
      />
      {designs.length > 1 && (
        <Disclosure summary="Other designs that reach the goal">
          <DataTable table={tableOf("Designs that reach the goal", designs, designColumns(settings, designs))} />
        </Disclosure>
      )}
    </div>
  );
}

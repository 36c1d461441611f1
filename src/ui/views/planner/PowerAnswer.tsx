import type { ReactNode } from "react";
import type { Lead } from "../../../base/settings.ts";
import { countOf } from "../../../base/text.ts";
import { decimalsFor, formatNumber, formatPercent } from "../../../display/format.ts";
import { type TableField, tableOf } from "../../../display/table-model.ts";
import { MAX_REPLICATES, planFault } from "../../../simulation/planning/plan.ts";
import { type PowerPoint, type PowerStudy, pointAt, sufficientDesigns } from "../../../simulation/planning/power.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { Disclosure } from "../../kit/Section.tsx";
import { type PlanSettings, TERMS, termName, usePlan } from "../../state/planner-store.ts";

const TESTS: Record<Lead, string> = { classical: "Classical F", anova: "Randomization F", studentized: "Studentized" };

function figureColumns(points: PowerPoint[]): TableField<PowerPoint>[] {
  const decimals = decimalsFor(points.map(({ width }) => width));
  return [
    { label: "Power, %", kind: "number", decimals: 1, value: ({ power }) => 100 * power },
    {
      label: "Width",
      hint: "Of the confidence interval, from end to end",
      kind: "number",
      decimals,
      value: ({ width }) => width,
    },
    { label: "Test", hint: "The one that will give the verdict", kind: "text", value: ({ lead }) => TESTS[lead] },
  ];
}

export function designColumns(points: PowerPoint[]): TableField<PowerPoint>[] {
  return [
    { label: "Design", kind: "text", value: describe },
    { label: "Units", kind: "count", value: ({ wholePlots, plotSize }) => wholePlots * plotSize },
    ...figureColumns(points),
  ];
}

function describe({ wholePlots, plotSize }: PowerPoint): string {
  return `${countOf(wholePlots, "whole-plot")} of ${countOf(plotSize, "unit")}`;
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
      <div>
        {heading}
        <strong>None within reach</strong>
        <p>
          No plan of up to {MAX_REPLICATES} replicates finds so small an effect often enough. Aim for a larger effect,
          or lower the variation.
        </p>
      </div>
    );
  }
  const { replicates, unitsPerLevel, wholePlots, plotSize } = design;
  const chosen = replicates === settings.replicates && unitsPerLevel === settings.unitsPerLevel;
  return (
    <div>
      {heading}
      <strong>{describe(design)}</strong>
      <p>
        {countOf(replicates, settings.blocked ? "block" : "replicate")} and {countOf(wholePlots * plotSize, "unit")}{" "}
        give {powerWords(design, settings.power)} power.
        {settings.plotCost > 0 &&
          ` It is the cheapest if a whole-plot costs as much as ${countOf(settings.plotCost, "unit")}.`}
      </p>
      <button
        type="button"
        className={chosen ? "button" : "button primary"}
        onClick={() => usePlan.setState({ replicates, unitsPerLevel })}
      >
        {chosen ? "This is your design" : "Use this design"}
      </button>
    </div>
  );
}

export function PowerAnswer({ study, settings }: { study: PowerStudy; settings: PlanSettings }): ReactNode {
  const { effect, effects, replicates, unitsPerLevel, power, plotCost } = settings;
  const points = TERMS.map((term) => pointAt(study, term, replicates, unitsPerLevel));
  const current = points[TERMS.indexOf(effect)];
  const designs = sufficientDesigns(study, effect, power, plotCost).filter(
    (design) => !planFault({ ...settings, ...design }),
  );
  const termOf = (point: PowerPoint): PlanSettings["effect"] => TERMS[points.indexOf(point)];
  const enough = current.power >= power;
  return (
    <div className="stack">
      <div className="plan-answers">
        <div>
          <h3>
            Your design{" "}
            <span className={enough ? "badge good" : "badge warning"}>{enough ? "Enough" : "Too small"}</span>
          </h3>
          <strong>{powerWords(current, power)} power</strong>
          <p>
            That is the chance that {describe(current)} find an effect of {String(effects[effect]).replace("-", "−")}{" "}
            for {termName(settings, effect)}. Expect an interval of about ±{" "}
            {formatNumber(current.width / 2, decimalsFor([current.width / 2], 2))} around the estimate.
            {current.lead === "classical" &&
              " So few plots leave no room for a randomization test, so the verdict will assume normal errors of one size."}
          </p>
        </div>
        <Smallest design={designs[0]} settings={settings} />
      </div>
      <DataTable
        table={tableOf("Power of your design", points, [
          { label: "Factor", kind: "text", value: (point) => termName(settings, termOf(point)) },
          {
            label: "Effect",
            kind: "number",
            decimals: decimalsFor(Object.values(effects).map(Math.abs)),
            value: (point) => effects[termOf(point)],
          },
          ...figureColumns(points),
        ])}
      />
      {designs.length > 1 && (
        <Disclosure summary="Other designs that reach the goal">
          <DataTable table={tableOf("Designs that reach the goal", designs, designColumns(designs))} />
        </Disclosure>
      )}
    </div>
  );
}

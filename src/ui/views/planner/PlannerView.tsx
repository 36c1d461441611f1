import type { ReactNode } from "react";
import { countOf, listOf } from "../../../base/text.ts";
import { replicateNoun } from "../../../simulation/planning/field-book.ts";
import { canRepeatUnits, countsOf, isPlainSplitPlot, stagesOfPlan } from "../../../simulation/planning/plan.ts";
import { hasShares } from "../../../simulation/planning/saturation.ts";
import { Disclosure, Section } from "../../kit/Section.tsx";
import { goalsOf, usePlan } from "../../state/planner-store.ts";
import { planKind } from "./changes.ts";
import { FieldPlan } from "./FieldPlan.tsx";
import { PlanControls } from "./PlanControls.tsx";
import { PowerAnswer } from "./PowerAnswer.tsx";
import { PowerFigures } from "./PowerFigures.tsx";
import "../../workspace/workspace.css";
import "./planner.css";

function Assumptions(): ReactNode {
  return (
    <Disclosure summary="What these figures assume">
      <p className="prose">
        Power is the chance that the verdict finds the effect, by the test that will lead in a trial of that size. Where
        one more replicate brings in a test that assumes less, it can dip a little. Plots vary normally, by as much as
        you expect, and the effect is the same everywhere. Two levels differ by the effect and any others lie midway,
        which is the hardest case to find. Lost units, or effects that vary, lower the power. Good covariates raise it.
        Repeated measurements of a plot are all taken to be equally alike, and no treatment carries over into the next
        period.
      </p>
    </Disclosure>
  );
}

function SaturationAssumptions(): ReactNode {
  return (
    <Disclosure summary="What these figures assume">
      <p className="prose">
        Power is the chance that an effect’s interval leaves out 0, with no allowance for testing several. Its
        randomization test does as well, unless the whole-plots are very few. Whole-plots and units vary normally, by as
        much as you expect, and each effect is the same everywhere. Lost units, or effects that vary, lower the power.
        Good covariates raise it. If only some will take the treatment up, enter the effects of the offer, which are
        smaller.
      </p>
    </Disclosure>
  );
}

export function PlannerView(): ReactNode {
  const settings = usePlan();
  const { units, wholePlots } = countsOf(settings);
  const { blocked, replicates, sites } = settings;
  const goals = goalsOf(settings).map(({ name, title }) => title ?? name);
  const isSaturated = hasShares(settings);
  const sought = isSaturated ? "" : `the ${goals.length > 1 ? "effects" : "effect"} of `;
  const levels = stagesOfPlan(settings).flatMap(({ factors }) => factors.map(({ levels }) => levels.length));
  return (
    <div className="workspace">
      <PlanControls />
      <div className="workspace-main">
        <div className="row spread workspace-title plan-title">
          <h1>Plan an experiment</h1>
          <ul className="facts soft small">
            {!isPlainSplitPlot(settings) && <li>{planKind(settings)}</li>}
            <li>
              {countOf(units, "unit")}
              {canRepeatUnits(settings) && ` in ${countOf(wholePlots, "whole-plot")}`}
            </li>
            {blocked && (
              <li>{`${replicates} ${replicateNoun(settings)}s${sites.length > 0 ? ` at each of ${sites.length} sites` : ""}`}</li>
            )}
            <li>{isSaturated ? `${levels[0]} saturations` : `${levels.join(" × ")} treatments`}</li>
          </ul>
        </div>
        <Section title={`Is it large enough to find ${sought}${listOf(goals, 4)}?`}>
          <div className="stack plan-power">
            <PowerAnswer settings={settings} />
            <PowerFigures settings={settings} />
          </div>
          {isSaturated ? <SaturationAssumptions /> : <Assumptions />}
        </Section>
        <FieldPlan settings={settings} />
      </div>
    </div>
  );
}

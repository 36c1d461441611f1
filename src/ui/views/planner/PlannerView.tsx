import type { ReactNode } from "react";
import { countOf } from "../../../base/text.ts";
import { countsOf } from "../../../simulation/planning/plan.ts";
import { Disclosure, Section } from "../../kit/Section.tsx";
import { powerStudyOf, termName, usePlan } from "../../state/planner-store.ts";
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
      </p>
    </Disclosure>
  );
}

export function PlannerView(): ReactNode {
  const settings = usePlan();
  const study = powerStudyOf(settings);
  const { units, wholePlots } = countsOf(settings);
  return (
    <div className="workspace">
      <PlanControls />
      <div className="workspace-main">
        <div className="workspace-title plan-title">
          <h1>Plan an experiment</h1>
          <ul className="facts soft small">
            <li>
              {countOf(units, "unit")} in {countOf(wholePlots, "whole-plot")}
            </li>
            {settings.blocked && <li>{settings.replicates} blocks</li>}
            <li>
              {study.levelsA} × {study.levelsB} treatments
            </li>
          </ul>
        </div>
        <Section title={`Is it large enough to find the effect of ${termName(settings, settings.effect)}?`}>
          <div className="stack plan-power">
            <PowerAnswer study={study} settings={settings} />
            <PowerFigures study={study} settings={settings} />
          </div>
          <Assumptions />
        </Section>
        <FieldPlan settings={settings} />
      </div>
    </div>
  );
}

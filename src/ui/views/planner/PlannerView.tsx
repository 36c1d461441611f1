import type { ReactNode } from "react";
import { countOf } from "../../../base/text.ts";
import { countsOf } from "../../../simulation/planning/plan.ts";
import type { PowerCurves, PowerStudy } from "../../../simulation/planning/power.ts";
import { runPower } from "../../../workers/power-run.ts";
import { Disclosure, Section } from "../../kit/Section.tsx";
import { nextSeed } from "../../kit/SeedField.tsx";
import { StreamBar } from "../../kit/StreamBar.tsx";
import { Streamed } from "../../kit/Streamed.tsx";
import { type PlanSettings, powerStudyOf, termName, usePlan } from "../../state/planner-store.ts";
import { sharedPool } from "../../state/pool.ts";
import { useStream } from "../../state/use-stream.ts";
import type { TaskContext } from "../../state/use-task.ts";
import { FieldPlan } from "./FieldPlan.tsx";
import { PlanControls } from "./PlanControls.tsx";
import { PowerAnswer } from "./PowerAnswer.tsx";
import { PowerFigures } from "./PowerFigures.tsx";
import "../../workspace/workspace.css";
import "./planner.css";

function run(study: PowerStudy, { signal, report }: TaskContext<PowerCurves>): Promise<PowerCurves> {
  return runPower(sharedPool(), study, { signal, onProgress: (curves) => report(curves.reps / study.reps, curves) });
}

/** Curves that are being replaced may lack the size just chosen. The next one up stands in while they fade. */
function within({ study }: PowerCurves, settings: PlanSettings): PlanSettings {
  return { ...settings, unitsPerLevel: study.unitsPerLevel.find((units) => units >= settings.unitsPerLevel) ?? 1 };
}

function Assumptions({ blocked }: PlanSettings): ReactNode {
  return (
    <Disclosure summary="What these figures assume">
      <p className="prose">
        Each simulated experiment has new whole-plots and units, with normal variation of the sizes that you expect and
        an effect that is the same everywhere. It is tested as the analysis would test it: with CR2 standard errors, a t
        reference, and {blocked ? "blocks" : "whole-plots"} as the clusters. The power is for one comparison chosen in
        advance, with no allowance for making several. Lost units, or effects that vary, lower it. Good covariates raise
        it.
      </p>
    </Disclosure>
  );
}

export function PlannerView(): ReactNode {
  const settings = usePlan();
  const study = powerStudyOf(settings);
  const stream = useStream(study, run);
  const { units, wholePlots } = countsOf(settings);
  return (
    <div className="workspace">
      <PlanControls />
      <div className="workspace-main">
        <div className="stack simulated-head">
          <div className="workspace-title">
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
          <StreamBar
            stream={stream}
            total={study.reps}
            noun="experiments"
            onNewSeed={() => usePlan.setState({ seed: nextSeed(settings.seed) })}
          >
            <span className="badge accent">Simulated data</span> Every size of design is tried on outcomes like those
            you expect.
          </StreamBar>
        </div>
        <Section title={`Is it large enough to find the effect of ${termName(settings, settings.effect)}?`}>
          <Streamed stream={stream} label="Simulating experiments">
            {(curves) => (
              <div className="stack plan-power">
                <PowerAnswer curves={curves} settings={within(curves, settings)} />
                <PowerFigures curves={curves} settings={within(curves, settings)} />
              </div>
            )}
          </Streamed>
          <Assumptions {...settings} />
        </Section>
        <FieldPlan settings={settings} />
      </div>
    </div>
  );
}

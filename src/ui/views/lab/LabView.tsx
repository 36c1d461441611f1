import type { ReactNode } from "react";
import { countOf } from "../../../base/text.ts";
import type { PopulationSummary, Simulation, Study } from "../../../simulation/study.ts";
import { runSimulation } from "../../../workers/simulation-run.ts";
import { Segmented } from "../../kit/Fields.tsx";
import { Section } from "../../kit/Section.tsx";
import { nextSeed } from "../../kit/SeedField.tsx";
import { StreamBar } from "../../kit/StreamBar.tsx";
import { Streamed } from "../../kit/Streamed.tsx";
import { studyOf, useLab } from "../../state/lab-store.ts";
import { sharedPool } from "../../state/pool.ts";
import { useStream } from "../../state/use-stream.ts";
import type { TaskContext } from "../../state/use-task.ts";
import { LabControls } from "./LabControls.tsx";
import { EFFECTS } from "./lab-words.ts";
import { Performance } from "./Performance.tsx";
import { PotentialOutcomes } from "./PotentialOutcomes.tsx";
import { VarianceFigure } from "./VarianceFigure.tsx";
import "../../workspace/workspace.css";
import "./lab.css";

interface LabRun {
  chosen: Simulation;
  /** Unadjusted ag with its design-based variance, which is what Lemma 1 is about, whatever schemes are chosen. */
  lemma: Simulation;
}

async function runLab(study: Study, { signal, report }: TaskContext<LabRun>): Promise<LabRun> {
  const latest: Partial<LabRun> = {};
  const run = async (name: keyof LabRun, own: Study): Promise<Simulation> => {
    const keep = (simulation: Simulation): Simulation => {
      latest[name] = simulation;
      const { chosen, lemma } = latest;
      if (chosen && lemma) report(chosen.reps / study.reps, { chosen, lemma });
      return simulation;
    };
    return keep(await runSimulation(sharedPool(), own, { signal, onProgress: keep }));
  };
  const [lemma, chosen] = await Promise.all([
    run("lemma", { ...study, schemes: ["ag"], se: "CR2" }),
    run("chosen", study),
  ]);
  return { chosen, lemma };
}

function PopulationFacts({ population }: { population: PopulationSummary }): ReactNode {
  const { units, wholePlots, wholePlotsPerLevel, smallestWholePlot, largestWholePlot, uniform } = population;
  const sizes = [...new Set([smallestWholePlot, largestWholePlot])].join(" to ");
  return (
    <ul className="facts soft small">
      <li>
        {countOf(units, "unit")} in {wholePlots} whole-plots of {sizes}
      </li>
      <li>{wholePlotsPerLevel[1]} get A</li>
      <li>{uniform ? "uniform" : "non-uniform"} design</li>
    </ul>
  );
}

export function LabView(): ReactNode {
  const settings = useLab();
  const study = studyOf(settings);
  const stream = useStream(study, runLab);
  return (
    <div className="workspace">
      <LabControls />
      <div className="workspace-main">
        <div className="stack simulated-head">
          <div className="row spread workspace-title">
            <h1>Simulation lab</h1>
            {stream.value && <PopulationFacts population={stream.value.chosen.population} />}
          </div>
          <StreamBar
            stream={stream}
            total={study.reps}
            noun="assignments"
            onNewSeed={() => useLab.setState({ seed: nextSeed(study.seed) })}
          >
            <span className="badge accent">Simulated data</span> One population with known effects, randomized again and
            again.
          </StreamBar>
        </div>
        <Section
          title="Which schemes can be trusted?"
          lead="Treatment A goes to whole-plots, and B to units inside them. A good scheme is right on average, varies little, and gives intervals that hold the truth as often as they promise."
          tools={
            <Segmented
              hideLabel
              label="Effect shown"
              value={settings.effect}
              options={EFFECTS}
              onChange={(effect) => useLab.setState({ effect })}
            />
          }
        >
          <Streamed stream={stream} label="Building the population">
            {({ chosen }) => <Performance simulation={chosen} term={settings.effect} />}
          </Streamed>
        </Section>
        <Section
          title="Where does the variance come from?"
          lead="The paper's Lemma 1 gives the exact variance of unadjusted ag, with one part from each stage of the randomization. No experiment can see how effects differ between whole-plots, so the standard errors include that too. This gap makes them conservative."
        >
          <Streamed stream={stream} label="Working out the exact variance">
            {({ lemma }) => <VarianceFigure simulation={lemma} />}
          </Streamed>
        </Section>
        <PotentialOutcomes population={study.population} seed={study.seed} />
      </div>
    </div>
  );
}

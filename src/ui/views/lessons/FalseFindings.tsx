import type { ReactNode } from "react";
import { formatCount } from "../../../base/text.ts";
import { intervalsChart } from "../../../display/charts/lesson-intervals.ts";
import { type TableField, tableOf } from "../../../display/tables/table-model.ts";
import { BREAKFAST, falseFindingsStudy, TUTORING } from "../../../simulation/lessons/studies.ts";
import type { Repetitions } from "../../../simulation/repetitions.ts";
import type { Simulation } from "../../../simulation/study.ts";
import { Segmented } from "../../kit/Fields.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Slider } from "../../kit/Slider.tsx";
import { Failed } from "../../kit/States.tsx";
import { useControl } from "../../state/lesson-settings.ts";
import { falseFindingsFinding, points } from "./findings.ts";
import { Lesson, type LessonFigure } from "./Lesson.tsx";
import { schoolsOf } from "./spread-figure.ts";
import { STOPS } from "./stops.ts";
import { useLessonStudy } from "./use-lesson-study.tsx";
import { useParts } from "./use-parts.ts";

const DRAWN = 50;
const NAMES = ["Ordinary regression", "Clustered by school"];
const EFFECTS = { breakfast: { effect: BREAKFAST, span: 1.35 }, tutoring: { effect: TUTORING, span: 0.6 } };
type Treatment = keyof typeof EFFECTS;

function figureOf(simulation: Simulation, first: Repetitions, treatment: Treatment): LessonFigure {
  const { effect, span } = EFFECTS[treatment];
  const title = `${DRAWN} experiments in which ${treatment} does nothing`;
  const rows = first.flatMap((all, place) =>
    typeof all === "string" ? [] : { name: NAMES[place], series: all[effect] },
  );
  const [{ estimate }] = rows.map(({ series }) => series);
  return {
    title,
    caption: `${schoolsOf(simulation)}. Each line is a 95% interval. A bold red one misses zero, and is a false finding. The percentages count all ${formatCount(simulation.reps)} experiments.`,
    chart: (look) => intervalsChart(rows, span, look),
    table: () =>
      tableOf(
        title,
        [...estimate.keys()],
        [
          { label: "Experiment", kind: "count", value: (rep) => rep + 1 },
          { label: "Estimate", kind: "number", decimals: 3, value: (rep) => estimate[rep] },
          ...rows.map(
            ({ name, series: { reach } }): TableField<number> => ({
              label: name,
              kind: "interval",
              decimals: 3,
              value: (rep) => [estimate[rep] - reach[rep], estimate[rep] + reach[rep]],
            }),
          ),
        ],
      ),
  };
}

export function FalseFindings(): ReactNode {
  const [likeness, setLikeness] = useControl<number>("likeness", 0, STOPS.likeness);
  const [treatment, setTreatment] = useControl<Treatment>("treatment", "breakfast", ["breakfast", "tutoring"]);
  const { study, simulation, status } = useLessonStudy(falseFindingsStudy(likeness));
  const { wholePlots, meanSize } = study.population;
  const drawn = useParts("study", study, DRAWN);
  const first = drawn.value?.[0].repetitions;
  return (
    <Lesson
      {...status}
      bar={drawn.problem ? <Failed problem={drawn.problem} onRetry={drawn.restart} /> : status.bar}
      busy={status.busy || drawn.status === "running"}
      task="Make classmates more alike, and count the red intervals. Then switch to tutoring."
      controls={
        <>
          <Slider
            label="How alike classmates are"
            hint={
              <>
                The <GlossaryLink id="intraclass-correlation">intraclass correlation</GlossaryLink>. At 0, school does
                not matter.
              </>
            }
            value={likeness}
            stops={STOPS.likeness}
            format={points}
            onChange={setLikeness}
          />
          <Segmented<Treatment>
            label="Effect tested"
            hideLabel
            value={treatment}
            options={[
              { value: "breakfast", label: "Breakfast" },
              { value: "tutoring", label: "Tutoring" },
            ]}
            onChange={setTreatment}
          />
        </>
      }
      figure={simulation && first && figureOf(simulation, first, treatment)}
      finding={simulation && falseFindingsFinding(simulation, EFFECTS[treatment].effect)}
      advice="The app’s standard errors always respect the whole-plots. Methods compared shows what ordinary regression would have claimed."
      section="standard-errors"
    >
      <p>
        In these schools neither treatment does anything. An honest 95%{" "}
        <GlossaryLink id="confidence-interval">interval</GlossaryLink> should then miss zero once in twenty experiments.
        Each miss is a <GlossaryLink id="false-finding">false finding</GlossaryLink>.
      </p>
      <p>
        Ordinary regression sees {wholePlots * meanSize} pupils, and takes each for a fresh test of breakfast. But
        breakfast was drawn for only {wholePlots} schools. If classmates are alike, the last pupil of a school mostly
        repeats what the first ones told us.
      </p>
      <p>
        <GlossaryLink id="cluster-robust">Clustered standard errors</GlossaryLink> count each school once. Both methods
        give the same estimates here. They differ only in how sure they are.
      </p>
    </Lesson>
  );
}

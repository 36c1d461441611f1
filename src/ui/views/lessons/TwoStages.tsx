import { type ReactNode, useMemo } from "react";
import { lanesChart, truthRule } from "../../../display/charts/lesson-lanes.ts";
import { type Pile, pileLanes } from "../../../display/charts/lesson-piles.ts";
import { tableOf } from "../../../display/tables/table-model.ts";
import {
  drawExperiment,
  equalSchools,
  estimatedEffects,
  SMALL_EFFECT,
  SMALL_SEED,
} from "../../../simulation/lessons/small-study.ts";
import { BREAKFAST, TUTORING } from "../../../simulation/lessons/studies.ts";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { twoStagesFinding } from "./findings.ts";
import { Lesson, type LessonFigure } from "./Lesson.tsx";
import { breakfastSchools, SchoolMap } from "./SchoolMap.tsx";
import { Transport } from "./Transport.tsx";
import { usePlayback } from "./use-playback.ts";

const MOST_DRAWS = 100;
const TITLE = "What each draw would have estimated";

interface Draw {
  number: number;
  experiment: ReturnType<typeof drawExperiment>;
  effects: number[];
}

/** Each draw is made when it is first needed, and then kept. */
function drawer(): (index: number) => Draw {
  const [population, made] = [equalSchools(), new Map<number, Draw>()];
  return (index) => {
    const known = made.get(index);
    if (known) return known;
    const experiment = drawExperiment(population, index);
    const draw = { number: index + 1, experiment, effects: estimatedEffects(experiment) };
    made.set(index, draw);
    return draw;
  };
}

function figureOf(draws: Draw[]): LessonFigure {
  const estimate = { kind: "number", decimals: 2 } as const;
  return {
    title: TITLE,
    caption: `Simulated schools, with seed ${SMALL_SEED}. Each brick is one draw’s estimate, and the pointer marks the latest.`,
    chart(look) {
      const pile = (effect: number, name: string): Pile => ({
        name,
        range: [SMALL_EFFECT - 1.8, SMALL_EFFECT + 1.8],
        values: draws.map(({ effects }) => effects[effect]),
        marked: () => true,
        lines: [truthRule(look, SMALL_EFFECT, effect === BREAKFAST ? "true effect" : undefined)],
      });
      const tutoring = { ...pile(TUTORING, "Tutoring: compares classmates"), label: "Estimated effect (points)" };
      return lanesChart(pileLanes([pile(BREAKFAST, "Breakfast: compares schools"), tutoring], look), look);
    },
    table: () =>
      tableOf(TITLE, draws, [
        { label: "Draw", kind: "count", value: ({ number }) => number },
        {
          label: "Schools with breakfast",
          kind: "text",
          value: ({ experiment }) => breakfastSchools(experiment.plotLevel),
        },
        { ...estimate, label: "Breakfast", value: ({ effects }) => effects[BREAKFAST] },
        { ...estimate, label: "Tutoring", value: ({ effects }) => effects[TUTORING] },
      ]),
  };
}

export function TwoStages(): ReactNode {
  const drawAt = useMemo(drawer, []);
  // A draw is two steps, one for each stage.
  const playback = usePlayback(2 * MOST_DRAWS, () => ({ stride: 1, milliseconds: 900 }));
  const { step } = playback;
  const finished = Array.from({ length: Math.floor(step / 2) }, (_, index) => drawAt(index));
  const stages = step === 0 ? 0 : 2 - (step % 2);
  const { number, experiment } = drawAt(Math.max(0, Math.ceil(step / 2) - 1));
  const title = ["Before the draw", `Draw ${number}: schools drawn`, `Draw ${number}: pupils drawn`][stages];
  return (
    <Lesson
      task="Run the two stages, then run them again. Which pile of estimates grows wider?"
      controls={
        <Transport
          playback={playback}
          next={stages === 1 ? "Stage 2: draw pupils for tutoring" : "Stage 1: draw schools for breakfast"}
          skip={{ label: "Add 20", to: 2 * (finished.length + 20) }}
        />
      }
      picture={{ node: <SchoolMap title={title} assignment={experiment} stages={stages} />, height: 65 }}
      figure={figureOf(finished)}
      finding={twoStagesFinding(
        finished.map(({ effects }) => effects),
        SMALL_EFFECT,
      )}
      busy={playback.playing}
      advice="Ask what was drawn as a group. For that treatment, count your groups and not your rows."
      section="design"
    >
      <p>
        Do a free breakfast and tutoring raise test scores? Breakfast must be served to a whole school. Tutoring can go
        to one pupil at a time. So we hold two lotteries.
      </p>
      <p>
        The first picks five of our ten schools for breakfast. The second picks four of the eight pupils in every school
        for tutoring. This is a <GlossaryLink id="split-plot">split-plot experiment</GlossaryLink>: schools are its{" "}
        <GlossaryLink id="whole-plot">whole-plots</GlossaryLink> and pupils its{" "}
        <GlossaryLink id="sub-plot">sub-plots</GlossaryLink>.
      </p>
      <p>
        Schools differ a lot. Breakfast may go to the strong ones by luck, and that luck enters its estimate. Tutoring
        is compared inside each school, where the school’s own strength cancels.
      </p>
    </Lesson>
  );
}

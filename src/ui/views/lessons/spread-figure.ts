import { formatCount } from "../../../base/text.ts";
import { spreadChart } from "../../../display/charts/lesson-spread.ts";
import { tableOf } from "../../../display/tables/table-model.ts";
import type { Simulation } from "../../../simulation/study.ts";
import { effectsOf } from "./findings.ts";
import type { LessonFigure } from "./Lesson.tsx";

interface Spread {
  effect: number;
  /** Of the study's schemes. The last is the one that the lesson argues for. */
  names: string[];
  span: [number, number];
}

/** "60 simulated schools of 11 to 67 pupils". */
export function schoolsOf({ population }: Simulation): string {
  const sizes = new Set([population.smallestWholePlot, population.largestWholePlot]);
  return `${population.wholePlots} simulated schools of ${[...sizes].join(" to ")} pupils`;
}

/** The histogram of each scheme's estimates. */
export function spreadFigure(simulation: Simulation, { effect, names, span }: Spread): LessonFigure {
  const treatment = ["breakfast", "tutoring"][effect];
  const title = `Many estimates of ${treatment}’s effect`;
  const rows = effectsOf(simulation, effect).map((one, place) => ({
    name: names[place],
    effect: one,
    favoured: place === names.length - 1,
  }));
  const figure = { kind: "number", decimals: 3 } as const;
  return {
    title,
    caption: `${schoolsOf(simulation)}, randomized ${formatCount(simulation.reps)} times. The ring marks the average estimate. Each histogram is scaled to its own peak.`,
    chart: (look) => spreadChart(rows, `Estimated effect of ${treatment} (points)`, span, look),
    table: () =>
      tableOf(title, rows, [
        { label: "Method", kind: "text", value: ({ name }) => name },
        { ...figure, label: "True effect", value: ({ effect }) => effect.truth },
        { ...figure, label: "Average estimate", value: ({ effect }) => effect.truth + effect.bias },
        { ...figure, label: "Its Monte Carlo error", decimals: 4, value: ({ effect }) => effect.mcError.bias },
        { ...figure, label: "Standard deviation", value: ({ effect }) => effect.sd },
        { ...figure, label: "Coverage (%)", decimals: 1, value: ({ effect }) => 100 * effect.coverage },
      ]),
  };
}

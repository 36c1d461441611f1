import { meanOf } from "../src/simulation/population.ts";
import { DEFAULT_STUDY } from "../src/simulation/study.ts";
import { openStudy } from "../src/simulation/study-job.ts";
import { StudyTally } from "../src/simulation/tally.ts";

/** Runs a study on the populations of seeds 1, 2, …, and returns a function that averages a figure over them. */
export function overPopulations(populations, settings) {
  const runs = Array.from({ length: populations }, (_, index) => {
    const study = { ...DEFAULT_STUDY, ...settings, seed: index + 1 };
    const { population, repetitions } = openStudy(study)({ first: 0, count: study.reps });
    const tally = new StudyTally(study, population);
    tally.add(repetitions, study.reps);
    return tally.summary().results;
  });
  return (scheme, effect, figure) => {
    const effects = runs.map((results) => results.find((result) => result.scheme === scheme).effects[effect]);
    return effects.every(Boolean) ? meanOf(effects.map(figure)) : Number.NaN;
  };
}

export const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

export function printHead(cells) {
  printRow(cells);
  printRow(cells.map(() => "---"));
}

/** One figure for each effect: A, B and their interaction. */
export function byEffect(figure, decimals) {
  const values = [0, 1, 2].map(figure);
  return values.every(Number.isFinite) ? values.map((value) => value.toFixed(decimals)).join(" / ") : "–";
}

import { countOf } from "../base/text.ts";
import type { Performance, PopulationSummary, Simulation } from "../simulation/study.ts";
import { numbersLike, type TextColumn, textTable } from "./text-table.ts";

const percent = (share: number): string => (100 * share).toFixed(1);

function effectText({ results }: Simulation, effect: PopulationSummary["effects"][number], index: number): string {
  const rows = results.flatMap(({ scheme, effects }) => (effects[index] ? [{ scheme, ...effects[index] }] : []));
  const number = numbersLike(rows.map(({ mcError }) => 10 * mcError.bias));
  const figure = (title: string, name: keyof Performance, format = number): TextColumn<(typeof rows)[number]> => ({
    title,
    cell: (row) => `${format(row[name])} (${format(row.mcError[name])})`,
  });
  const lines = [`${effect.label}, true value ${number(effect.truth)}`];
  if (rows.length > 0) {
    lines.push(
      textTable(rows, [
        { title: "scheme", cell: ({ scheme }) => scheme, text: true },
        figure("bias", "bias"),
        figure("true SD", "sd"),
        figure("mean SE", "meanSe"),
        figure("coverage, %", "coverage", (share) => percent(share ?? 0)),
      ]),
    );
  }
  if (effect.exact) {
    const variance = effect.exact.wholePlotStage + effect.exact.subPlotStage;
    lines.push(
      `Lemma 1 gives ag an exact SD of ${number(Math.sqrt(variance))}, with ${percent(effect.exact.wholePlotStage / variance)}% of the variance from the whole-plot stage.`,
    );
  }
  return lines.join("\n");
}

export function simulationText(simulation: Simulation): string {
  const { population, reps, seed, se, level, results } = simulation;
  const heading = [
    `Simulated data: ${countOf(population.units, "unit")} in ${countOf(population.wholePlots, "whole-plot")}, ${countOf(reps, "assignment")}, seed ${seed}.`,
    `${se} standard errors and ${100 * level}% intervals. Monte Carlo standard errors are in brackets.`,
    ...results.flatMap(({ error }) => error ?? []),
  ];
  const effects = population.effects.map((effect, index) => effectText(simulation, effect, index));
  return `${[heading.join("\n"), ...effects].join("\n\n")}\n`;
}

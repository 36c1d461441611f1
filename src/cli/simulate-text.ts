import { countOf } from "../base/text.ts";
import { decimalsFor } from "../display/format.ts";
import { performanceTable } from "../display/tables/simulation-tables.ts";
import { numberText, textTable } from "../export/report/text-table.ts";
import type { PopulationSummary, Simulation } from "../simulation/study.ts";

function effectText({ results }: Simulation, effect: PopulationSummary["effects"][number], index: number): string {
  const rows = results.flatMap(({ scheme, effects }) => (effects[index] ? [{ scheme, ...effects[index] }] : []));
  const decimals = decimalsFor(
    rows.map(({ mcError }) => mcError.bias),
    2,
  );
  const title = `${effect.label}, true value ${numberText(effect.truth, decimals)}`;
  const lines = [textTable(performanceTable(title, rows, ["bias", "sd", "meanSe", "coverage"], decimals))];
  if (effect.exact) {
    const variance = effect.exact.wholePlotStage + effect.exact.subPlotStage;
    lines.push(
      `Lemma 1 gives ag an exact SD of ${numberText(Math.sqrt(variance), decimals)}, with ${numberText((100 * effect.exact.wholePlotStage) / variance, 1)}% of the variance from the whole-plot stage.`,
    );
  }
  return lines.join("\n");
}

export function simulationText(simulation: Simulation): string {
  const { population, reps, seed, se, level, results } = simulation;
  const heading = [
    `Simulated data: ${countOf(population.units, "unit")} in ${countOf(population.wholePlots, "whole-plot")}, ${countOf(reps, "assignment")}, seed ${seed}.`,
    `${se} standard errors and ${100 * level}% intervals. “± MC” is the Monte Carlo standard error of the figure before it.`,
    ...results.flatMap(({ error }) => error ?? []),
  ];
  const effects = population.effects.map((effect, index) => effectText(simulation, effect, index));
  return `${[heading.join("\n"), ...effects].join("\n\n")}\n`;
}

import { classicalFits } from "../src/analysis/fits/classical-fits.ts";
import { Pipeline } from "../src/analysis/pipeline.ts";
import { DEFAULT_SETTINGS } from "../src/analysis/settings/settings-table.ts";
import { asText } from "./tables.ts";

/** Simulated: every combination of these numbers of levels, the first slowest. Row i has y = 20 + sin i² + `signal`. */
export function factorial(sizes, signal = (_levels) => 0) {
  const names = Object.keys(sizes);
  let cells = [{}];
  for (const name of names)
    cells = cells.flatMap((cell) => Array.from({ length: sizes[name] }, (_, level) => ({ ...cell, [name]: level })));
  const rows = cells.map((cell, row) => [
    ...names.map((name) => `${name}${cell[name] + 1}`),
    20 + Math.sin((row + 1) ** 2) + signal(cell),
  ]);
  return [[...names, "y"], ...rows];
}

/** A table under the given roles, with the mixed model of every term. */
export async function modelled(table, given) {
  const text = typeof table === "string" ? table : asText(table);
  const pipeline = new Pipeline(new TextEncoder().encode(text), "trial.csv");
  const settings = { ...DEFAULT_SETTINGS, outcome: "y", ...given };
  const fitted = await pipeline.design(settings);
  const { analysis } = classicalFits(fitted, await pipeline.estimates(settings));
  return { analysis, fitted, means: () => Promise.all(analysis.terms.map((_, at) => pipeline.means(settings, at))) };
}

/** A column of a table model, by its heading. */
export function columnOf({ columns, rows }, label) {
  const at = columns.findIndex((column) => column.label === label);
  return at < 0 ? null : rows.map((row) => row[at]);
}

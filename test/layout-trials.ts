import { range } from "../src/base/algebra.ts";
import { Random } from "../src/base/random.ts";
import { Estimands } from "../src/estimation/estimands.ts";
import { mixedFitOf } from "../src/estimation/mixed/mixed-model.ts";
import { modelOfDesign } from "../src/estimation/model.ts";
import { build } from "./tables.ts";

/**
 * A simulated, complete table of `y`, with the columns of `sizes` and their levels from 1. Each key of `spreads` is a set
 * of columns, such as "block:a", whose combinations get a random effect of that standard deviation.
 */
export function simulatedRows(sizes, spreads, seed = 1, noise = 1) {
  const [random, names, effects] = [new Random(seed), Object.keys(sizes), new Map()];
  const effect = (by, row) => {
    const key = `${by} ${by.split(":").map((name) => row[name])}`;
    if (!effects.has(key)) effects.set(key, spreads[by] * random.normal());
    return effects.get(key);
  };
  return names
    .reduce((rows, name) => rows.flatMap((row) => range(sizes[name]).map((at) => ({ ...row, [name]: at + 1 }))), [{}])
    .map((row) => ({
      ...row,
      y: Object.keys(spreads).reduce((y, by) => y + effect(by, row), noise * random.normal()),
    }));
}

/** Of rows as objects, or a file's text. The outcome is `y`, and the blocks are `block`. */
export async function mixedTrial(rows, settings) {
  const file = typeof rows === "string" ? rows : [Object.keys(rows[0]), ...rows.map(Object.values)];
  const roles = { outcome: "y", block: ["block"], wholePlot: [], factorA: null, factorB: null };
  const { design, experiment } = await build(file, { ...roles, ...settings });
  const termOf = (...names) =>
    design.terms.findIndex((term) => term.map((factor) => design.factors[factor].name).join() === names.join());
  return { design, experiment, termOf, estimands: new Estimands(design), fit: mixedFitOf(modelOfDesign(design)) };
}

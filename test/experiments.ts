// Simulated experiments for tests, built without the file readers.
import * as fc from "fast-check";
import { Random } from "../src/base/random.ts";

const labels = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);

/** `plots` lists { a, block?, sizes: units at each level of B }, ordered by block. */
export function experimentOf(plots, { seed = 1, covariates = 0, effect = 0.5, outcome = undefined } = {}) {
  const random = new Random(seed);
  const units = plots.flatMap(({ a, sizes }, plot) => {
    const site = random.normal();
    const levels = random.shuffle(sizes.flatMap((size, level) => Array(size).fill(level)));
    return levels.map((b) => {
      // The second covariate belongs to the whole-plot.
      const x = labels("", covariates).map((_, j) => (j === 1 ? 50 + 3 * site : site + random.normal()));
      const y = 10 + site + levels.length / 4 + (x[0] ?? 0) + effect * (a + b * (1 + site)) + random.normal();
      return { plot, b, x, y };
    });
  });
  const starts = [0];
  for (const { sizes } of plots) starts.push(starts.at(-1) + sizes.reduce((sum, size) => sum + size));
  const blocks = 1 + Math.max(...plots.map(({ block = 0 }) => block));
  return {
    outcomeName: "y",
    factorA: { name: "water", levels: labels("w", 1 + Math.max(...plots.map(({ a }) => a))), baseline: 0 },
    factorB: { name: "seed", levels: labels("s", plots[0].sizes.length), baseline: 0 },
    blocks: blocks > 1 ? { name: "block", labels: labels("b", blocks) } : null,
    wholePlots: { name: "plot", labels: labels("p", plots.length) },
    plotBlock: Int32Array.from(plots, ({ block = 0 }) => block),
    plotLevel: Int32Array.from(plots, ({ a }) => a),
    plotStart: Int32Array.from(starts),
    unitLevel: Int32Array.from(units, ({ b }) => b),
    outcome: Float64Array.from(units, outcome ?? (({ y }) => y)),
    covariates: labels("x", covariates).map((name, j) => ({
      name,
      column: name,
      values: Float64Array.from(units, ({ x }) => x[j]),
    })),
  };
}

/** `blocks` lists the whole-plots at each level of A in each block. */
export function randomExperiment(seed, { blocks, levelsB = 2, largestGroup = 5, sizes = undefined, ...options }) {
  const random = new Random(seed, 1);
  const plots = blocks.flatMap((arms, block) =>
    random.shuffle(arms.flatMap((count, a) => Array(count).fill(a))).map((a) => ({
      a,
      block,
      sizes: sizes ?? Array.from({ length: levelsB }, () => 1 + random.below(largestGroup)),
    })),
  );
  return experimentOf(plots, { seed, ...options });
}

/** Unbalanced designs without blocks, with two or three levels of each factor. */
export function unbalancedExperiments({ fewest = 2, ...options } = {}) {
  return fc
    .record({
      seed: fc.nat(),
      arms: fc.array(fc.integer({ min: fewest, max: fewest + 5 }), { minLength: 2, maxLength: 3 }),
      levelsB: fc.integer({ min: 2, max: 3 }),
    })
    .map(({ seed, arms, levelsB }) => randomExperiment(seed, { blocks: [arms], levelsB, ...options }));
}

export function unitsOf(experiment) {
  return [...experiment.plotLevel].flatMap((a, plot) => {
    const [from, to] = experiment.plotStart.subarray(plot, plot + 2);
    return Array.from({ length: to - from }, (_, at) => {
      const unit = from + at;
      return { unit, plot, a, b: experiment.unitLevel[unit], y: experiment.outcome[unit], size: to - from };
    });
  });
}

function arrangements(items) {
  if (items.length < 2) return [items];
  return [...new Set(items)].flatMap((first) =>
    arrangements(items.toSpliced(items.indexOf(first), 1)).map((rest) => [first, ...rest]),
  );
}

function everyOrderWithin(values, starts) {
  const parts = starts.slice(1).map((end, index) => arrangements([...values.subarray(starts[index], end)]));
  return parts.reduce((heads, part) => heads.flatMap((head) => part.map((tail) => [...head, ...tail])), [[]]);
}

/** The experiment under each assignment that the randomization could have made, with the outcomes left in place. */
export function everyAssignment(experiment, redraw = "both") {
  const { plotBlock, plotLevel, plotStart, unitLevel } = experiment;
  const blockStarts = [...new Set(plotBlock)].map((block) => plotBlock.indexOf(block));
  const stageOne = redraw === "b" ? [plotLevel] : everyOrderWithin(plotLevel, [...blockStarts, plotBlock.length]);
  const stageTwo = redraw === "a" ? [unitLevel] : everyOrderWithin(unitLevel, [...plotStart]);
  return stageOne.flatMap((a) =>
    stageTwo.map((b) => ({ ...experiment, plotLevel: Int32Array.from(a), unitLevel: Int32Array.from(b) })),
  );
}

export function tableOf(experiment) {
  const { factorA, factorB, covariates, plotBlock } = experiment;
  const rows = unitsOf(experiment).map(({ unit, plot, a, b, y }) =>
    [
      `b${plotBlock[plot]}`,
      `p${plot}`,
      factorA.levels[a],
      factorB.levels[b],
      y,
      ...covariates.map(({ values }) => values[unit]),
    ].join(),
  );
  return `${[["block,plot,water,seed,y", ...covariates.map(({ name }) => name)].join(), ...rows].join("\n")}\n`;
}

// Simulated trials, clean or spoilt, and what the checks of their outcome find.
import { checksOf } from "../src/analysis/notes/checks.ts";
import { Pipeline } from "../src/analysis/pipeline.ts";
import { DEFAULT_SETTINGS } from "../src/analysis/settings/settings-table.ts";
import { Random } from "../src/base/random.ts";
import { csvOf, simulatedTrial } from "./trials.ts";
import { FAMILY, inBlocks, unblocked } from "./verdict-trials.ts";

const numberOf = (label) => Number(label.match(/\d+$/)[0]);

export const DESIGNS = {
  "3 × 4, 6 blocks": inBlocks(6, 3, 4),
  "2 × 3, 4 blocks": inBlocks(4, 2, 3),
  "2 × 2, 20 replicates": unblocked(20, 2, 2),
  ...FAMILY,
  "18 whole-plots of 4 to 36 units": {
    layout: "A@plot / B@unit",
    counts: { A: 2, B: 2, plot: 9, unit: 18 },
    upperSd: 0.3,
    keep: ({ plot, unit }) => numberOf(unit) <= 2 * numberOf(plot),
  },
  "3 × 3, 4 blocks, 3 subsamples": {
    layout: "A / B / S",
    analysedAs: "A / B",
    counts: { A: 3, B: 3, S: 3 },
    blocks: 4,
  },
};

export const THIRTY_AND_TEN = {
  layout: "A@plot / B",
  counts: { A: 2, B: 2, plot: 30 },
  keep: ({ A, plot }) => A === "a1" || numberOf(plot) <= 10,
};

/** Each changes the rows' y, whose smallest error has a standard deviation of 1, and returns the rows that are wild. */
export const SPOILERS = {
  clean: () => () => [],
  slip: (size) => (rows, random) => {
    const at = Math.floor(random.uniform() * rows.length);
    rows[at].y += random.uniform() < 0.5 ? size : -size;
    return [at];
  },
  wholePlot: (size) => (rows, random) => {
    const { block, A, plot } = rows[Math.floor(random.uniform() * rows.length)];
    const own = [...rows.keys()].filter((at) => rows[at].block === block && rows[at].A === A && rows[at].plot === plot);
    for (const at of own) rows[at].y += size;
    return own;
  },
  /** `spread` multiplies every error on the log scale. */
  lognormal: (spread) => (rows) => {
    for (const row of rows) row.y = Math.exp(spread * (row.y - 20));
    return [];
  },
};

/** For each trial: whether it raised a wild value, whether exactly the spoilt rows were named, and whether skew was. */
export async function checkedTrials(design, spoil, reps) {
  const { layout, analysedAs = layout, counts, blocks = 1, keep = () => true, ...truth } = design;
  const rowsOf = (seed) => simulatedTrial(layout, counts, { blocks, seed, ...truth }).filter(keep);
  const pipeline = new Pipeline(new TextEncoder().encode(csvOf(rowsOf(0))), "trial.csv");
  const roles = { layout: analysedAs, outcome: "y", block: blocks > 1 ? ["block"] : [] };
  const first = await pipeline.design({ ...DEFAULT_SETTINGS, ...roles });
  const { anova, estimands, measurements } = first;
  return Array.from({ length: reps }, (_, rep) => {
    // Only the outcome changes, so the design and its degrees of freedom are found once.
    const rows = rowsOf(rep + 1);
    const wanted = spoil(rows, new Random(rep + 1, 5));
    const values = Float64Array.from(rows, ({ y }) => y);
    const outcome = Float64Array.from(first.design.rows, (row) => values[row - 2]);
    const { suspects, skew } = checksOf({
      anova,
      estimands,
      design: { ...first.design, outcome },
      measurements: { ...measurements, values, measured: values },
    });
    const named = suspects.some((one) => [one.rows, one.rivalRows].some((some) => some.join() === wanted.join()));
    return { wild: suspects.length > 0, named, skew: skew !== null };
  });
}

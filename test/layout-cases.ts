// Small simulated tables of many layouts, for the tests of what is exported.

import { Pipeline } from "../src/analysis/pipeline.ts";
import { withRandomization } from "../src/analysis/reported/merge.ts";
import { DEFAULT_SETTINGS } from "../src/analysis/settings/settings-table.ts";
import { toCsv } from "../src/base/csv.ts";
import { Random } from "../src/base/random.ts";
import { TestRun } from "../src/workers/test-run.ts";
import { AWKWARD } from "./awkward.ts";
import { inlinePool } from "./engine.ts";

const GRID = { block: 4, water: 3, seed: 3, lime: 2 };
const SPLIT = { layout: "water / seed / lime", block: ["block"] };
const ALL = "anova own variances";

/**
 * `grid` gives each column's levels, or their number. `keep` chooses rows by the numbers of their levels, and `more` adds
 * columns. `parts` names the analyses that apply.
 */
export const LAYOUT_CASES = {
  "two factors": { grid: { block: 4, water: 3, seed: 3 }, settings: { ...SPLIT, layout: "water / seed" }, parts: ALL },
  "split-split-plot": { grid: GRID, settings: { ...SPLIT, baseline: { seed: "2" } }, parts: ALL },
  "strips with subsamples and a covariate": {
    grid: { ...GRID, block: 6, sample: 2 },
    settings: { ...SPLIT, layout: "water * seed / lime", covariates: ["before"], scheme: "wls.x.F" },
    parts: ALL,
  },
  sites: {
    grid: { farm: 2, ...GRID, lime: 1 },
    keep: ({ farm, block }) => farm + block > 2,
    settings: { ...SPLIT, layout: "water / seed", site: ["farm"], scheme: "ag" },
    parts: ALL,
  },
  "a nested factor": {
    grid: { block: 4, water: 3, seed: 3 },
    more: ({ water, seed }) => ({ line: `L${water}${seed}` }),
    settings: { ...SPLIT, layout: "water / line" },
    parts: "anova variances",
  },
  "unequal nests": {
    grid: { block: 4, water: 3, seed: 3, lime: 2 },
    keep: ({ water, seed }) => water + seed > 2,
    more: ({ water, seed }) => ({ line: `L${water}${seed}` }),
    settings: { ...SPLIT, layout: "water / line / lime" },
    parts: "variances",
  },
  "lost plots": {
    grid: GRID,
    keep: ({ block, water, seed, lime }) => !["1111", "2321", "2322"].includes(`${block}${water}${seed}${lime}`),
    settings: SPLIT,
    parts: "anova variances",
  },
  "an empty cell": {
    grid: { block: 4, water: 3, seed: 3 },
    keep: ({ water, seed }) => water + seed < 6,
    settings: { ...SPLIT, layout: "water / seed" },
    parts: "variances",
  },
  "amounts in a smaller model": {
    grid: { block: 3, water: [100, 150, 200], seed: 3, lime: 2 },
    settings: {
      ...SPLIT,
      layout: "water / seed+lime",
      amounts: ["water", "lime"],
      terms: ["water", "seed", "lime", "water:water", "water:seed", "water:lime"],
    },
    parts: "anova variances",
  },
  "unequal groups, measured again": {
    grid: { water: 2, subject: 6, time: 3, seed: 2 },
    keep: ({ water, subject }) => water + subject > 3,
    more: ({ water, subject }) => ({ id: `S${water}${subject}` }),
    settings: { layout: "water@id / time * seed", notRandomized: ["time"] },
    parts: ALL,
  },
  "replicated sub-plots": {
    grid: { block: 3, water: 2, seed: 2, bed: 2, lime: 2 },
    settings: { ...SPLIT, layout: "water / seed@bed / lime" },
    parts: ALL,
  },
  "no split": { grid: GRID, settings: { ...SPLIT, layout: "water+seed+lime", maxOrder: 2 }, parts: ALL },
  "no replicates": { grid: { water: 3, seed: 3, lime: 2 }, settings: { layout: "water+seed / lime" }, parts: "anova" },
  "awkward names": {
    grid: { block: 4, if: AWKWARD.slice(0, 3), y: AWKWARD.slice(3), '<b>é"); stop("': ["NA 🌾", "2"] },
    settings: { ...SPLIT, layout: 'if / y / `<b>é"); stop("`' },
    parts: ALL,
  },
};

/** Every run of leading columns, and each column within the first, adds noise of its own. */
function simulated({ grid, keep = (_) => true, more = (_) => ({}) }) {
  const random = new Random(5);
  const shifts = new Map();
  const shift = (key) => shifts.get(key) ?? shifts.set(key, random.normal()).get(key);
  let rows = [{}];
  for (const [name, levels] of Object.entries(grid))
    rows = rows.flatMap((row) =>
      Array.from({ length: levels.length ?? levels }, (_, at) => ({ ...row, [name]: at + 1 })),
    );
  const table = rows.filter(keep).map((row) => {
    const numbers = Object.values(row);
    const noise = numbers.map(
      (own, at) => shift(numbers.slice(0, at + 1).join()) + shift(`${numbers[0]} ${at} ${own}`),
    );
    const before = random.normal();
    const labels = Object.entries(row).map(([name, level]) => [name, grid[name][level - 1] ?? level]);
    const crop = 50 + before + 2 * numbers[1] + noise.reduce((total, part) => total + part);
    return { ...Object.fromEntries(labels), ...more(row), before: before.toFixed(2), crop: crop.toFixed(2) };
  });
  return toCsv([Object.keys(table[0]), ...table.map(Object.values)]);
}

/** With the mixed model, and no draws unless `changes` asks for them. */
export async function analysed(name, changes = {}, text = simulated(LAYOUT_CASES[name])) {
  const settings = { ...DEFAULT_SETTINGS, outcome: "crop", draws: 0, ...LAYOUT_CASES[name].settings, ...changes };
  const bytes = new TextEncoder().encode(text);
  const pipeline = new Pipeline(bytes, "trial.csv");
  const analysis = await pipeline.modelBased(settings, await pipeline.estimates(settings));
  const compiled = settings.draws > 0 && (await pipeline.test(settings, analysis));
  const summary = compiled ? await new TestRun(inlinePool(), compiled).run(settings.draws) : undefined;
  const fitted = await pipeline.design(settings);
  const tested = withRandomization(analysis, summary);
  return { fitted, design: fitted.design, analysis: tested, summary, settings };
}

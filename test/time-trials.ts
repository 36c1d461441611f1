// Simulated trials over times and sites, whose errors are unequal unless `isEven`.
import { Pipeline } from "../src/analysis/pipeline.ts";
import { withRandomization } from "../src/analysis/reported/merge.ts";
import { DEFAULT_SETTINGS } from "../src/analysis/settings/settings-table.ts";
import { range } from "../src/base/algebra.ts";
import { Random } from "../src/base/random.ts";
import { TestRun } from "../src/workers/test-run.ts";
import { inlinePool } from "./inline-pool.ts";
import { csvOf } from "./trials.ts";

/** One plot's six values: a level of its own, and then either plain errors or a walk with growing steps. */
function course(random, isEven) {
  let walk = random.normal();
  return range(6).map((time) => {
    if (isEven) return walk + random.normal();
    walk += (0.5 + time / 2) * random.normal();
    return walk;
  });
}

const overTime = (layout, more) => ({ layout, notRandomized: ["time"], ...more });

/** `rows(random, isEven, effect)` gives the last treatment an effect at the last time or site, or on its slope. */
export const TIME_TRIALS = {
  "6 weeks in 4 blocks, with a growing spread": {
    settings: overTime("trt * time", { block: ["block"] }),
    effect: 3,
    rows: (random, isEven, effect) =>
      range(12).flatMap((plot) =>
        course(random, isEven).map((y, time) => {
          const trt = plot % 3;
          return { block: Math.floor(plot / 3), trt, time, y: y + (trt === 2 && time === 5 ? effect : 0) };
        }),
      ),
  },
  "16 animals, each with its own growth rate": {
    settings: overTime("trt@id / time", { amounts: ["time"] }),
    effect: 0.22,
    rows: (random, isEven, effect) =>
      range(16).flatMap((id) => {
        const [start, rate] = [random.normal(), (isEven ? 0 : 0.3 * random.normal()) + (id % 2) * effect];
        return range(8).map((time) => ({ id, trt: id % 2, time, y: start + rate * time + random.normal() }));
      }),
  },
  "3 sites of 4 blocks, one with 4 times the SD": {
    settings: { layout: "trt", site: ["site"], block: ["block"] },
    effect: 2.8,
    rows: (random, isEven, effect) =>
      range(48).map((plot) => {
        const [site, trt] = [Math.floor(plot / 16), plot % 4];
        const y = (site === 2 && !isEven ? 4 : 1) * random.normal() + (site === 2 && trt === 3 ? effect : 0);
        return { site, block: Math.floor(plot / 4) % 4, trt, y };
      }),
  },
  "40 people at 6 visits, who drop out after a low value": {
    settings: overTime("trt@id / time"),
    effect: 1.5,
    rows: (random, isEven, effect) =>
      range(40).flatMap((id) => {
        const values = course(random, isEven);
        const last = values.findIndex((y, time) => time > 0 && random.uniform() < (y < -1 ? 0.2 : 0.02));
        return values
          .slice(0, last < 0 ? undefined : last + 1)
          .map((y, time) => ({ id, trt: id % 2, time, y: y + (id % 2 && time === 5 ? effect : 0) }));
      }),
  },
};

const pool = inlinePool();

async function termsOf(trial, seed, isEven, effect, draws) {
  const rows = trial.rows(new Random(seed, 21), isEven, effect).map((row) => ({ ...row, y: row.y.toFixed(4) }));
  const pipeline = new Pipeline(new TextEncoder().encode(csvOf(rows)), "trial.csv");
  const settings = { ...DEFAULT_SETTINGS, outcome: "y", draws, seed, modelBased: true, ...trial.settings };
  const analysis = await pipeline.modelBased(settings, await pipeline.unchecked(settings, ["auto"]));
  const compiled = draws > 0 && (await pipeline.test(settings, analysis));
  return (compiled ? withRandomization(analysis, await new TestRun(pool, compiled).run(draws)) : analysis).terms;
}

const share = (all, holds) => all.filter(holds).length / all.length;
const lastEffect = (terms) => terms.at(-1).effects.at(-1);

/** With no effect: verdicts on the treatment and its interaction, letters at the last time or site, and the last interval. */
export async function idleRates(trial, reps, draws = 199) {
  const all = [];
  for (let seed = 1; seed <= reps; seed++) all.push(await termsOf(trial, seed, false, 0, draws));
  const atLast = (terms) =>
    terms
      .at(-1)
      .means?.comparisons.flatMap(({ families }) => families)
      .findLast(({ at }) => "time" in at || "site" in at);
  const covers = (source) => (terms) => lastEffect(terms)[source].ci[0] <= 0 && lastEffect(terms)[source].ci[1] >= 0;
  return {
    main: share(all, (terms) => terms.find(({ label }) => label === "trt").verdict.found),
    interaction: share(all, (terms) => terms.at(-1).verdict.found),
    letters: atLast(all[0]) && share(all, (terms) => atLast(terms).pairs.some(({ pAdjusted }) => pAdjusted < 0.05)),
    covered: share(all, covers("reported")),
    coveredIfPooled: share(all, covers("mixed")),
  };
}

/** Where the errors are equal after all: how often the last effect is found with its own error, and with the pooled one. */
export async function evenPower(trial, reps) {
  const all = [];
  for (let seed = 1; seed <= reps; seed++) all.push(lastEffect(await termsOf(trial, seed, true, trial.effect, 0)));
  return { own: share(all, ({ reported }) => reported.p < 0.05), pooled: share(all, ({ mixed }) => mixed.p < 0.05) };
}

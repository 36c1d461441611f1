// Simulated trials in villages, where the effect of B differs from one village to the next.
import { Pipeline } from "../src/analysis/pipeline.ts";
import { withRandomization } from "../src/analysis/reported/merge.ts";
import { DEFAULT_SETTINGS } from "../src/analysis/settings/settings-table.ts";
import { range } from "../src/base/algebra.ts";
import { Random } from "../src/base/random.ts";
import { TestRun } from "../src/workers/test-run.ts";
import { inlinePool } from "./inline-pool.ts";
import { csvOf } from "./trials.ts";

export const VILLAGES = { outcome: "y", wholePlot: ["village"], factorA: "A", factorB: "B" };

function shuffled(items, random) {
  return items
    .map((item) => [random.uniform(), item])
    .sort(([one], [other]) => one - other)
    .map(([, item]) => item);
}

/**
 * `blocks` has each block's levels of A, a village for each. `shares` is the share treated at each level of A, or a list
 * of shares by level of B. `gaps` villages lose their treated units. Villages, their own effects of B, blocks
 * and units all have an SD of 1, times `spread` at the last level of A. `mean(a, b)` is the
 * true mean. With `binary`, y is 0 or 1, and the chance of 1 varies in the same ways.
 */
export function villageRows(trial, seed) {
  const { blocks, sizes = [12, 12], shares = [0.5, 0.5], gaps = 0, spread = 1, binary, mean = () => 0 } = trial;
  const random = new Random(seed, 20);
  const rows = [];
  const lacking = shuffled(range(blocks.flat().length), random).slice(0, gaps);
  let village = 0;
  for (const [block, levels] of blocks.entries()) {
    const ofBlock = blocks.length > 1 ? random.normal() : 0;
    for (const a of shuffled(levels, random)) {
      const size = sizes[0] + random.below(sizes[1] - sizes[0] + 1);
      const parts = Array.isArray(shares[a]) ? shares[a] : [1 - shares[a], shares[a]];
      const ends = parts.map((_, b) => Math.round(size * parts.slice(0, b + 1).reduce((x, y) => x + y)));
      const [own, effects] = [random.normal(), parts.map((_, b) => (b === 0 ? 0 : random.normal()))];
      for (let unit = 0; unit < size; unit++) {
        const b = ends.findIndex((end) => unit < end);
        const scale = a === shares.length - 1 ? spread : 1;
        const shift = ofBlock + scale * (own + effects[b]);
        const y = binary
          ? Number(random.uniform() < 0.4 + 0.15 * Math.tanh(own) + 0.15 * Math.tanh(effects[b]) + mean(a, b) / 8)
          : Number((mean(a, b) + shift + scale * random.normal()).toFixed(4));
        if (b === 0 || !lacking.includes(village)) rows.push({ block, village, A: a, B: b, y });
      }
      village++;
    }
  }
  return rows;
}

/** `count` villages at each of `levels` levels of A. */
export const arms = (count, levels = 2) => range(count * levels).map((village) => village % levels);
const inBlocks = (count, levels) => range(count).map(() => levels);

export const CLUSTER_TRIALS = {
  "60 villages, complete": { blocks: [arms(30)] },
  "60 villages, one with no treated unit": { blocks: [arms(30)], gaps: 1 },
  "60 villages, 24 with no treated unit": { blocks: [arms(30)], gaps: 24 },
  "10 blocks of 6, one lacking a level of A": { blocks: [...inBlocks(9, arms(3)), [0, 0, 0, 0, 0, 0]] },
  "30 pairs, 6 of them broken": { blocks: [...inBlocks(24, [0, 1]), ...inBlocks(3, [0]), ...inBlocks(3, [1])] },
  "one pair among 3 blocks of 6": { blocks: [...inBlocks(3, arms(3)), [0, 1]] },
  "60 villages, with a pure control": { blocks: [arms(20, 3)], shares: [0, 0.25, 0.75] },
  "9 villages, with a pure control": { blocks: [arms(3, 3)], shares: [0, 0.25, 0.75] },
  "16 villages": { blocks: [arms(8)] },
  "10 villages": { blocks: [arms(5)] },
  "10 villages, one with no treated unit": { blocks: [arms(5)], gaps: 1 },
  "6 villages": { blocks: [arms(3)] },
  "8 villages, 3 levels of B": { blocks: [arms(4)], shares: [0, 1].map(() => [1 / 3, 1 / 3, 1 / 3]) },
  "60 villages of 4 to 40": { blocks: [arms(30)], sizes: [4, 40] },
  "16 villages of 4 to 40": { blocks: [arms(8)], sizes: [4, 40] },
  "6 villages of 4 to 40": { blocks: [arms(3)], sizes: [4, 40] },
  "40 villages of 8 to 40, at shares of 25% and 75%": { blocks: [arms(20)], sizes: [8, 40], shares: [0.25, 0.75] },
  "16 villages, with twice the SD in one arm": { blocks: [arms(8)], spread: 2 },
  "60 villages, yes or no, 6 gaps": { blocks: [arms(30)], gaps: 6, binary: true },
  "16 villages, yes or no": { blocks: [arms(8)], binary: true },
};

const pool = inlinePool();

/** The terms of one trial, as the command line gives them. */
export async function villageTerms(trial, seed, given = {}) {
  const pipeline = new Pipeline(new TextEncoder().encode(csvOf(villageRows(trial, seed))), "trial.csv");
  const block = trial.blocks.length > 1 ? ["block"] : [];
  const settings = { ...DEFAULT_SETTINGS, ...VILLAGES, block, draws: 199, seed, ...given };
  const analysis = await pipeline.unchecked(settings, ["auto"]);
  const compiled = await pipeline.test(settings, analysis);
  return withRandomization(analysis, compiled && (await new TestRun(pool, compiled).run(settings.draws))).terms;
}

/** By term: the share of trials in which the verdict finds it, and the share of its intervals that hold 0. */
export async function villageRates(trial, reps, given = {}) {
  const all = [];
  for (let seed = 1; seed <= reps; seed++) all.push(await villageTerms(trial, seed, given));
  return all[0].map((_, at) => {
    const intervals = all.flatMap((terms) =>
      terms[at].effects.flatMap(({ reported }) => (reported?.ci ? [reported.ci] : [])),
    );
    return {
      lead: all[0][at].verdict.lead,
      found: all.filter((terms) => terms[at].verdict.found).length / reps,
      covered: intervals.filter(([low, high]) => low <= 0 && high >= 0).length / intervals.length,
    };
  });
}

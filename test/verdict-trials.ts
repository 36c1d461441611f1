// Many simulated trials of one design, each analysed as the command line would.
import { FittedDesign } from "../src/analysis/fits/fitted-design.ts";
import { Pipeline } from "../src/analysis/pipeline.ts";
import { prepare } from "../src/analysis/prepare.ts";
import { withRandomization } from "../src/analysis/reported/merge.ts";
import { verdictOn } from "../src/analysis/verdicts/verdict.ts";
import { rejects } from "../src/base/rejects.ts";
import { anovaTest } from "../src/estimation/anova/anova.ts";
import { fPower } from "../src/simulation/planning/noncentral.ts";
import { skeletonOf } from "../src/simulation/planning/skeleton.ts";
import { effectVariance, termPower } from "../src/simulation/planning/term-power.ts";
import { TestRun } from "../src/workers/test-run.ts";
import { inlinePool } from "./inline-pool.ts";
import { csvOf, simulatedTrial } from "./trials.ts";

/** The first trial's terms with this trial's F tests. The same test leads in both, since the design alone chooses it. */
function withNewRatios({ terms, level }, { anova }) {
  const renewed = terms.map(({ mixed: _, ...term }, at) => {
    const tested = { ...term, anova: anovaTest(anova, at).test, designBased: null, effects: [] };
    return { ...tested, verdict: verdictOn(tested, term.verdict, term.verdict.source, level) };
  });
  return { terms: renewed, level, results: [], contrasts: [], contrastSets: [] };
}

const needsOnlyF = ({ verdict, plotMeans }) => !plotMeans && (verdict.source === "anova" || verdict.lead === "anova");

/**
 * `keep(row, index)` chooses the rows that have data; `effect`, `spread` and `upperSd` are those of `simulatedTrial`.
 * `rows(seed)` takes the place of that simulation.
 * `quick` leaves out the studentized tests, intervals and notes, where no verdict's p rests on them.
 */
export async function manyTrials(
  { layout, counts, blocks = 1, keep = () => true, rows: ownRows, ...truth },
  reps,
  { quick, ...given } = {},
) {
  const rowsOf = (seed) => (ownRows?.(seed) ?? simulatedTrial(layout, counts, { blocks, seed, ...truth })).filter(keep);
  const pipeline = new Pipeline(new TextEncoder().encode(csvOf(rowsOf(0))), "trial.csv");
  const roles = { layout, outcome: "y", block: blocks > 1 ? ["block"] : [], covariates: [] };
  const { settings } = await prepare(pipeline, { ...roles, draws: 499, frtIntervals: false, ...given });
  const built = await pipeline.design(settings);
  const pool = inlinePool();
  const analyses = [];
  for (let seed = 1; seed <= reps; seed++) {
    // Only the outcome changes, so the table is read once. Its first row of data is the file's second.
    const rows = rowsOf(seed);
    const outcome = Float64Array.from(built.design.rows, (row) => rows[row - 2].y);
    const design = { ...built.design, outcome };
    const fitted = new FittedDesign({ ...built, design, accounts: { columns: built.columns, notes: [] } });
    pipeline.design = async () => fitted;
    const isQuick = quick && analyses[0]?.terms.every(needsOnlyF);
    const analysis = isQuick
      ? withNewRatios(analyses[0], fitted)
      : await pipeline.estimates(settings, [settings.scheme]);
    const compiled = settings.draws > 0 && (await pipeline.test({ ...settings, seed }, analysis));
    const summary = compiled ? await new TestRun(pool, compiled).run(settings.draws) : undefined;
    analyses.push(withRandomization(analysis, summary));
  }
  return analyses;
}

export const shareOf = (items, holds) => items.filter(holds).length / items.length;

/** The p of each test of a term. */
export const TESTS = {
  verdict: ({ verdict }) => verdict.p,
  classical: ({ anova }) => anova.p,
  plain: ({ anova }) => anova.frt?.p,
  studentized: ({ designBased }) => designBased?.frt?.p,
};

export const finds = (test, term) => rejects(TESTS[test](term) ?? 1, 0.95);

export const rejectionRate = (analyses, test, term) => shareOf(analyses, ({ terms }) => finds(test, terms[term]));

function planOf({ layout, counts, blocks = 1, upperSd = 1 }) {
  const skeleton = skeletonOf({ layout, counts, blocks });
  return { skeleton, sds: skeleton.strata.map((_, at) => (at === skeleton.strata.length - 1 ? 1 : upperSd)) };
}

/** What the planner says of each term. */
export function plannedPowers(trial, effects) {
  const { skeleton, sds } = planOf(trial);
  return skeleton.terms.map((term, at) => termPower(skeleton, term, 0.95)(effects[at], sds));
}

/** By term: the effect at which the classical F has 80% power. */
export function findableEffects(trial) {
  const { skeleton, sds } = planOf(trial);
  return skeleton.terms.map((term) => {
    const power = fPower(term.df, skeleton.strata[term.stratum].df, 0.05);
    let noncentrality = 1;
    while (power(noncentrality) < 0.8) noncentrality *= 1.002;
    return Math.sqrt(noncentrality * effectVariance(skeleton, term, sds));
  });
}

/** The trial with these effects, by term. Each lies between the first two levels, and any other level is midway. */
export function withEffects(trial, effects = findableEffects(trial)) {
  const { terms } = skeletonOf({ blocks: 1, ...trial });
  const share = (factors, place) => factors.reduce((product, name) => product * ([-0.5, 0.5][place[name]] ?? 0), 1);
  const effect = (place) => terms.reduce((total, { factors }, at) => total + effects[at] * share(factors, place), 0);
  return { ...trial, effect };
}

/** The first level of `factor` has three times the standard deviation of the others. */
export const withWildLevel = (trial, factor) => ({ ...trial, spread: (place) => (place[factor] === 0 ? 3 : 1) });

/** Nine whole-plots against three, which vary three times as much. */
export const LOPSIDED = withWildLevel(
  { layout: "A@plot / B", counts: { A: 2, B: 2, plot: 9 }, keep: ({ A, plot }) => A === "a2" || plot <= "plot3" },
  "A",
);

export const FAMILY = {
  "split-split-plot": { layout: "A / B / C", counts: { A: 3, B: 2, C: 2 }, blocks: 4 },
  "strip-plot": { layout: "A * B", counts: { A: 3, B: 3 }, blocks: 4 },
  "3 of 36 plots lost": {
    layout: "A / B",
    counts: { A: 3, B: 3 },
    blocks: 4,
    keep: (_, row) => ![1, 14, 33].includes(row),
  },
};

/** The share of a term's intervals that hold the truth, when its effect is as in `withEffects`. */
export function coverage({ terms }, term, effect, kind = terms[term].verdict.source) {
  return shareOf(terms[term].effects, (one) => {
    const truth = Object.values(one.levels).reduce((size, level) => size * (level.endsWith("2") ? 1 : 0.5), effect);
    const [low, high] = (kind === "design-based" ? one : one[kind]).ci;
    return low <= truth && truth <= high;
  });
}

/** A split-plot with `a` × `b` treatments, in `blocks` or with `plots` whole-plots at each level. */
export const inBlocks = (blocks, a, b) => ({ layout: "A / B", counts: { A: a, B: b }, blocks });
export const unblocked = (plots, a, b) => ({ layout: "A@plot / B", counts: { A: a, B: b, plot: plots } });

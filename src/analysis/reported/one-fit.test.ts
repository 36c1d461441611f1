// Whatever the layout, the numbers that a reader sees side by side come from one fit.
import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analysed, expectClose } from "../../../test/engine.ts";
import { simulatedRows } from "../../../test/layout-trials.ts";
import { sum } from "../../base/algebra.ts";
import { Refusal } from "../../base/note.ts";
import { Random } from "../../base/random.ts";
import { CONTRAST_PRESETS } from "../../base/settings.ts";

const OATS = readFileSync("public/examples/oats.csv", "utf8");
const BY_SIZE = readFileSync("test/fixtures/reports/effect-depends-on-size.csv", "utf8");

const LAYOUTS = [
  { layout: "a@plot / b@#", sizes: { plot: 1, a: 3, b: 2, unit: 3 } },
  { layout: "a@plot / b", sizes: { plot: 1, a: 2, b: 3 }, notRandomized: ["b"] },
  { layout: "a / b@#", sizes: { block: 1, a: 2, b: 3, unit: 2 } },
  { layout: "a / b / c", sizes: { block: 1, a: 2, b: 3, c: 2 } },
  { layout: "a * b", sizes: { block: 1, a: 3, b: 3 } },
  { layout: "a+c / b", sizes: { block: 1, a: 2, c: 2, b: 3 } },
  { layout: "a / b", sizes: { site: 2, block: 1, a: 2, b: 3 }, site: ["site"] },
  { layout: "a / b / c", sizes: { block: 1, a: 2, b: 3, c: 2 }, maxOrder: 2 },
  { layout: "a / b", sizes: { block: 1, a: 2, b: 4 }, amounts: ["b"] },
];

/** Simulated. Rows are lost singly, as surplus units, or as whole replicates of one level. */
const trials = fc
  .record({
    kind: fc.constantFrom(...LAYOUTS),
    replicates: fc.constantFrom(3, 4, 6, 12),
    loss: fc.constantFrom("rows", "surplus", "replicates", "cell"),
    hasCovariate: fc.boolean(),
    scheme: fc.constantFrom("auto", "ag", "ols"),
    lead: fc.constantFrom("auto", "auto", "studentized", "anova", "classical"),
    se: fc.constantFrom("CR2", "CR1"),
    seed: fc.integer({ min: 1, max: 1e6 }),
  })
  .map(({ kind: { sizes, ...layout }, replicates, loss, hasCovariate, seed, ...options }) => {
    const [random, outer] = [new Random(seed), "plot" in sizes ? "plot" : "block"];
    const isLost = (row) =>
      ({
        rows: random.uniform() < 0.06,
        surplus: row.unit > 1 && random.uniform() < 0.5,
        replicates: row[outer] === 1 && (row.site === 1 || (outer === "plot" && row.a === 1)),
        cell: row.a === 2 && row.b === 2,
      })[loss];
    const spreads = { a: 1, b: 1, "a:b": 0.5, [`${outer}:a`]: 1, [`${outer}:a:b`]: 0.5 };
    const rows = simulatedRows({ ...sizes, [outer]: replicates }, spreads, seed)
      .filter((row) => !isLost(row))
      .map((row) => ({ ...row, plot: `${row.a}-${row[outer]}`, x: row.y / 2 + random.normal() }));
    const text = [Object.keys(rows[0]), ...rows.map(Object.values)].join("\n");
    const roles = { outcome: "y", block: outer === "block" ? ["block"] : [], covariates: hasCovariate ? ["x"] : [] };
    return { text, settings: { ...layout, ...roles, ...options } };
  });

/** Runs the property on the trials that can be analysed, and returns every source that they used. */
async function overTrials(more, holds) {
  const sources = new Set();
  const property = fc.asyncProperty(trials, async ({ text, settings }) => {
    const analysis = await analysed(text, { ...settings, ...more }).catch((error) => {
      if (!(error instanceof Refusal) || /contrast|levels-not/.test(error.code)) throw error;
    });
    fc.pre(analysis !== undefined);
    for (const { verdict } of analysis.terms) sources.add(verdict.source);
    holds(analysis);
  });
  await fc.assert(property, { numRuns: Number(process.env.FUZZ_RUNS ?? 80), seed: 19, endOnFailure: true });
  return [...sources].sort();
}

/** An effect's sign on a mean: each factor is at the level, at the baseline, or at neither. */
const signOf = ({ levels, baselines }, mean) =>
  Object.keys(levels).reduce(
    (sign, name) => sign * (Number(mean.levels[name] === levels[name]) - Number(mean.levels[name] === baselines[name])),
    1,
  );

const near = (one, other) => expect(Math.abs(one - other)).toBeLessThan(1e-7);

test("each effect is the difference of its means, and each mean the average of its cells", async () => {
  let compared = 0;
  const sources = await overTrials({ modelBased: true }, ({ terms, cellMeans = [] }) => {
    for (const { effects, means: found } of terms.filter(({ means }) => means)) {
      for (const effect of effects.filter(({ reported }) => reported)) {
        const used = found.means.filter((mean) => signOf(effect, mean) !== 0);
        if (used.some(({ estimate }) => estimate === null)) continue;
        near(effect.reported.estimate, sum(used.map((mean) => signOf(effect, mean) * mean.estimate)));
        compared++;
        if (used.length > 2) continue;
        const [first, second] = used.map((mean) => found.means.indexOf(mean));
        const pair = found.comparisons[0].families[0].pairs.find((one) => one.first === first && one.second === second);
        expectClose([pair.se, pair.p], [effect.reported.se, effect.reported.p]);
      }
      for (const { levels, estimate } of found.means.filter((mean) => mean.estimate !== null)) {
        const cells = cellMeans.filter((cell) => Object.keys(levels).every((one) => cell.levels[one] === levels[one]));
        if (cells.length > 0) near(estimate, sum(cells.map((cell) => cell.estimate)) / cells.length);
      }
    }
  });
  expect(sources).toEqual(["anova", "design-based", "mixed", "own-errors", "plot-means"]);
  expect(compared).toBeGreaterThan(300);
});

test("every contrast that is asked for appears, or says why not", async () => {
  const contrasts = [
    {
      name: "two cells",
      weights: [
        { a: "1", b: "1", weight: 1 },
        { a: "2", b: "2", weight: -1 },
      ],
    },
    { name: "too short", weights: [1, -1] },
  ];
  const seen = new Set();
  await overTrials({ contrastSets: [...CONTRAST_PRESETS], contrasts }, (analysis) => {
    const { design, contrastSets, notes, terms } = analysis;
    const [a, b] = [design.factorA, design.factorB].map(({ levels }) => levels.length);
    const sizes = {
      "simple-a": (a - 1) * b,
      "simple-b": (b - 1) * a,
      "pairs-a": (a * (a - 1)) / 2,
      "pairs-b": (b * (b - 1)) / 2,
      custom: 2,
    };
    expect(contrastSets.map(({ set }) => set)).toEqual([...CONTRAST_PRESETS, "custom"]);
    for (const { set, term, verdict } of contrastSets) {
      const rows = analysis.contrasts.filter((row) => row.set === set);
      expect(rows.length).toBe(sizes[set] ?? Math.max(rows.length, 1));
      if (term) expect(terms.find(({ label }) => label === term).verdict).toMatchObject(verdict);
    }
    const effects = new Map(terms.flatMap((term) => term.effects.map(({ label, reported }) => [label, reported])));
    for (const { label, estimate, se, reason } of analysis.contrasts) {
      seen.add(estimate === null);
      if (estimate === null) expect(notes.some(({ message }) => reason && message.includes(reason))).toBe(true);
      else expect(Number.isFinite(estimate + se)).toBe(true);
      if (estimate !== null && effects.get(label))
        expectClose([estimate, se], [effects.get(label).estimate, effects.get(label).se]);
    }
  });
  expect(seen.size).toBe(2);
});

describe("where an effect depends on the size of the whole-plot", () => {
  test("the means differ by the effect, and the mixed model remains as a comparison", async () => {
    const [{ effects, means }] = (await analysed(BY_SIZE, { modelBased: true })).terms;
    expect(effects[0].reported.estimate).toBeCloseTo(1.84, 2);
    expect(means.means[1].estimate - means.means[0].estimate).toBeCloseTo(1.84, 2);
    expect(effects[0].mixed.estimate).toBeCloseTo(-1.65, 2);
  });

  test("letters by randomization stand beside the difference and error that were redrawn", async () => {
    const given = { scheme: "ag", compare: "randomization", draws: 2000 };
    const { terms, results } = await analysed(BY_SIZE, given);
    const [pair] = terms[0].means.comparisons[0].families[0].pairs;
    const [{ estimate, se, frt }] = results[0].effects;
    expectClose([pair.estimate, pair.se], [estimate, se]);
    expect(pair.p).toBe(frt.p);
  });

  test("the normal reference has no degrees of freedom in a mean, and still gives letters", async () => {
    const [{ means, effects }] = (await analysed(BY_SIZE, { modelBased: true, se: "CR0" })).terms;
    expect(means.means.map(({ df }) => df)).toEqual([null, null]);
    const [{ letters, pairs }] = means.comparisons[0].families;
    expect(letters).toEqual([["b"], ["a"]]);
    expectClose(pairs[0].ci, effects[0].reported.ci);
  });
});

describe("contrasts of oats", () => {
  test("survive a lost plot, from the mixed model", async () => {
    const { contrasts, terms } = await analysed(OATS.split("\n").toSpliced(5, 1).join("\n"), {
      contrastSets: ["pairs-b"],
    });
    expect(contrasts.map(({ source }) => source)).toEqual(Array(6).fill("mixed"));
    const { estimate, se, df } = terms[1].effects[0].mixed;
    expectClose([contrasts[0].estimate, contrasts[0].se, contrasts[0].df], [estimate, se, df]);
  });

  test("all pairs share the term's verdict, and the step-down of its letters", async () => {
    const given = { contrastSets: ["pairs-a", "simple-b"], compare: "randomization", draws: 2000 };
    const { contrastSets, contrasts, terms } = await analysed(OATS, given);
    expect(contrastSets[0]).toMatchObject({ term: "variety", verdict: { p: terms[0].verdict.p } });
    const { pairs } = terms[0].means.comparisons[0].families[0];
    expect(contrasts.slice(0, 3).map(({ frt }) => [frt.p, frt.pAdjusted])).toEqual(
      pairs.map(({ p, pAdjusted }) => [p, pAdjusted]),
    );
    const clearest = Math.min(...contrasts.slice(3).map(({ frt }) => frt.pAdjusted));
    expect(contrastSets[1]).toMatchObject({ term: null, verdict: { p: clearest, found: true } });
  });

  test("without draws, simple effects get the F that their sums of squares give", async () => {
    const [{ test: joint, verdict }] = (await analysed(OATS, { contrastSets: ["simple-b"] })).contrastSets;
    // Yates's nitrogen and interaction together, against the sub-plot error.
    expectClose([joint.f, joint.df, joint.denominatorDf], [(20020.5 + 321.75) / 9 / (7968.75 / 45), 9, 45]);
    expect(verdict).toMatchObject({ p: joint.p, basis: "ANOVA's F test" });
  });

  test("one that does not apply costs only itself", async () => {
    const { contrasts, notes, terms, results } = await analysed(OATS, {
      contrastSets: ["trend-a", "trend-b"],
      draws: 200,
    });
    expect(contrasts.map(({ estimate }) => estimate !== null)).toEqual([false, true, true, true]);
    expect(contrasts[0].reason).toMatch(/numeric levels/);
    expect(notes.find(({ code }) => code === "levels-not-numeric").fixes[0].change).toEqual({
      contrastSets: ["trend-b"],
    });
    expect([terms[1].verdict.found, results[0].contrasts.length]).toEqual([true, 1]);
  });
});

// The kernel's statistics for any layout, against the plain analysis of the table with each draw's labels.
import { describe, expect, test } from "vitest";
import { expectClose, inlinePool } from "../../test/engine.ts";
import { crossed, dealtLevels, designOf, everyAssignment } from "../../test/layout-draws.ts";
import { asText } from "../../test/tables.ts";
import { Pipeline } from "../analysis/pipeline.ts";
import { DEFAULT_SETTINGS } from "../analysis/settings/settings-table.ts";
import { range } from "../base/algebra.ts";
import { alignedFor, anovaOfDesign, anovaTest } from "../estimation/anova/anova.ts";
import { fitModel } from "../estimation/design-based/fit.ts";
import { specify } from "../estimation/design-based/model.ts";
import { sampleOf } from "../estimation/design-based/sample.ts";
import { parseScheme } from "../estimation/design-based/scheme.ts";
import { estimate } from "../estimation/design-based/scheme-results.ts";
import { viewWeights } from "../estimation/design-based/view-weights.ts";
import { waldEstimate, waldJoint } from "../estimation/design-based/wald.ts";
import { Estimands } from "../estimation/estimands.ts";
import { runRegion } from "../workers/region-run.ts";
import { TestRun } from "../workers/test-run.ts";
import { compileTest } from "./compile-test.ts";
import { Kernel } from "./kernel/kernel.ts";
import { redrawingOf } from "./redrawing.ts";
import { compileRegion } from "./region.ts";

const SOURCE = { redrawA: true, redrawB: true, seed: 5 };
const BLOCKS = { block: ["block"] };
const without = (rows, ...lost) =>
  rows.filter((row) => !lost.some((place) => Object.entries(place).every(([name, at]) => row[name] === name + at)));
const anovaOf = async (rows, settings) => anovaOfDesign((await designOf(rows, settings)).design, true);
const fOf = (anova, term) => ("reason" in anova ? Number.NaN : anovaTest(anova, term).test.f);

/** The real units of a design as rows, with these levels and outcomes. */
const relabelled = (rows, design, levels, outcome) =>
  range(design.units)
    .filter((unit) => design.rows[unit] > 0)
    .map((unit) => ({ ...rows[design.rows[unit] - 2], ...levels[unit], y: outcome[unit] }));

/** With a `scheme`, the design-based effects are tested too. */
async function compiledFor(rows, settings) {
  const { design, experiment } = await designOf(rows, settings);
  const options = { ...DEFAULT_SETTINGS, ...settings };
  const anova = anovaOfDesign(design, !settings.scheme);
  const estimands = new Estimands(design);
  const onView = settings.scheme && viewWeights(design, estimands.grid);
  const weights = onView
    ? design.terms.map((term) => estimands.effects(term).map((one) => onView(one.estimand)))
    : null;
  const results = settings.scheme ? estimate(experiment, options).results : [];
  const layout = {
    design,
    anova: "reason" in anova ? null : anova,
    weights,
    scheme: settings.scheme ?? null,
    joint: design.terms.map((_, term) => weights?.[term] ?? null),
    plotMeans: null,
    balance: [],
    aligned: true,
  };
  return { ...layout, experiment, results, options, compiled: compileTest(experiment, { results, layout }, options) };
}

const summaryOf = ({ compiled }, draws = 100_000, workers = 1) => new TestRun(inlinePool(workers), compiled).run(draws);

const splitSplit = crossed({ block: 4, A: 2, B: 3, C: 2 });
const strips = crossed({ block: 4, A: 3, B: 3 });
const SPLIT_SPLIT = { layout: "A / B / C", ...BLOCKS };
const STRIPS = { layout: "A * B", ...BLOCKS };

test.each([
  ["a split-split-plot", splitSplit, SPLIT_SPLIT],
  ["a smaller model", splitSplit, { ...SPLIT_SPLIT, maxOrder: 2 }],
  ["strips, one of them split", splitSplit, { layout: "(A / B) * C", ...BLOCKS }],
  ["sites", crossed({ site: 2, block: 2, A: 3, B: 2 }), { layout: "A / B", site: ["site"], ...BLOCKS }],
  ["unequal replication", crossed({ A: [0, 0, 1, 1, 1], B: [0, 1, 1], C: 2 }), { layout: "A@Aplot / B@Bplot / C" }],
  ["a nested factor", splitSplit.map((row) => ({ ...row, C: row.B + row.C })), SPLIT_SPLIT],
  [
    "amounts",
    splitSplit.map((row) => ({ ...row, B: { B0: 0, B1: 1, B2: 5 }[row.B] })),
    { ...SPLIT_SPLIT, amounts: ["B"], terms: ["A", "B", "B:B", "C", "A:B", "B:C"] },
  ],
  ["a fraction", without(splitSplit, { A: 0, B: 1 }), { layout: "A+B * C", ...BLOCKS }],
  ["lost units", without(splitSplit, { block: 0, A: 0, B: 0, C: 0 }, { block: 2, A: 1, B: 1, C: 0 }), SPLIT_SPLIT],
  ["a lost whole-plot", without(splitSplit, { block: 1, A: 1 }, { block: 2, A: 0, B: 1, C: 1 }), SPLIT_SPLIT],
  ["a lost strip", without(strips, { block: 0, B: 2 }, { block: 3, A: 1, B: 0 }), STRIPS],
  ["a lost plot in one stage", without(strips, { block: 3, A: 1, B: 0 }), { layout: "A+B", ...BLOCKS }],
])("plain and aligned F in each draw of %s", async (_, rows, settings) => {
  const { anova, compiled } = await compiledFor(rows, settings);
  const { design } = anova.model;
  const outputs = new Kernel(compiled.kernel).collect(SOURCE, 0, 3);
  for (const [draw, levels] of dealtLevels(design)(SOURCE.seed, 0, 3).entries()) {
    const plain = await anovaOf(relabelled(rows, design, levels, design.outcome), settings);
    for (const [term, tests] of compiled.terms.entries()) {
      expect(tests.anova !== null).toBe(design.terms[term].some((factor) => design.factors[factor].randomized));
      if (tests.anova === null) continue;
      const aligned = await anovaOf(relabelled(rows, design, levels, alignedFor(anova, term)), settings);
      const [ofPlain, ofAligned] = [tests.anova, tests.aligned].map((index) => compiled.statistics[index]);
      expectClose([ofPlain.observed, ofAligned.observed, 1], [fOf(anova, term), fOf(anova, term), 1]);
      expectClose(
        [outputs[ofPlain.output][draw], outputs[ofAligned.output][draw], 1],
        [fOf(plain, term), fOf(aligned, term), 1],
      );
    }
  }
});

const uneven = crossed({ block: 6, A: 2, B: 2, C: [0, 0, 1, 1] }).filter(({ id }) => id % 13 !== 0);
test.each([
  ["a split-split-plot", "wls", splitSplit, SPLIT_SPLIT],
  ["strips", "ols.x.F", strips, STRIPS],
  [
    "whole-plots as clusters",
    "ag.x.F",
    crossed({ A: [0, 0, 0, 0, 1, 1, 1], B: 2, C: 2 }),
    { layout: "A@Aplot / B / C" },
  ],
  ["sites", "wls", crossed({ site: 2, block: 4, A: 2, B: 3 }), { layout: "A / B", site: ["site"], ...BLOCKS }],
  ["unequal sub-plots", "wls.x.L", uneven, { layout: "A / B / C@#", ...BLOCKS }],
  ["unequal sub-plots", "ag.xm.F", uneven, { layout: "A / B / C@#", ...BLOCKS }],
])("t and T² in each draw of %s under %s", async (_, scheme, rows, layout) => {
  const settings = { ...layout, scheme, covariates: ["x"] };
  const { design, weights, compiled } = await compiledFor(rows, settings);
  const outputs = new Kernel(compiled.kernel).collect(SOURCE, 0, 3);
  for (const [draw, levels] of dealtLevels(design)(SOURCE.seed, 0, 3).entries()) {
    const { experiment } = await designOf(relabelled(rows, design, levels, design.outcome), settings);
    const fit = fitModel(specify(sampleOf(experiment, "units"), parseScheme(scheme)), "CR0");
    const drawn = (index) => (index === null ? null : outputs[compiled.statistics[index].output][draw]);
    for (const [term, { effects, joint }] of compiled.terms.entries()) {
      if (!design.terms[term].some((factor) => design.factors[factor].randomized)) {
        expect([joint, ...effects].filter((index) => index !== null)).toEqual([]);
        continue;
      }
      const plain = weights[term].map((row) => waldEstimate(fit, row, 0.95));
      expectClose(
        effects.map(drawn),
        plain.map(({ estimate, se }) => estimate / se),
        1e-7,
      );
      expectClose(drawn(joint), waldJoint(fit, weights[term]).statistic, 1e-6);
    }
  }
});

test("ols is not tested where a draw could change its weights", async () => {
  const { compiled } = await compiledFor(uneven, { layout: "A / B / C@#", ...BLOCKS, scheme: "ols" });
  expect(compiled.statistics).toEqual([]);
});

describe("an exact p is the share of all relabellings", () => {
  const A = [["A"], ["block"], ["A"]];
  const small = crossed({ block: 2, A: 2, B: 2 });
  test.each([
    ["strips", crossed({ block: 2, A: 3, B: 2 }), [], STRIPS, [A, [["B"], ["block"], ["B"]]]],
    ["a split-plot", small, [], { layout: "A / B", ...BLOCKS }, [A, [["B"], ["block", "A"], ["B"]]]],
    ["two factors in one stage", small, [], { layout: "A+B", ...BLOCKS }, [[["A", "B"], ["block"], ["A", "B"]]]],
    [
      "lost plots",
      crossed({ block: 2, A: 2, B: 3 }),
      [0, 10],
      { layout: "A * B", ...BLOCKS },
      [A, [["B"], ["block"], ["B"]]],
    ],
  ])("in %s", async (_, rows, lost, settings, stages) => {
    const kept = (all) => all.filter(({ id }) => !lost.includes(id));
    const tested = await compiledFor(kept(rows), settings);
    const summary = await summaryOf(tested);
    const all = await Promise.all(everyAssignment(rows, stages).map((one) => anovaOf(kept(one), settings)));
    const counted = all.filter(
      (anova) =>
        !("reason" in anova) && anova.model.treatments.counts.length === tested.anova.model.treatments.counts.length,
    );
    expect([summary.exact, summary.draws]).toEqual([true, all.length]);
    expect(counted.length < all.length).toBe(lost.length > 0);
    const withF = range(3).filter((term) => fOf(tested.anova, term) !== null);
    expect(withF.length).toBeGreaterThan(1);
    for (const term of withF) {
      const extreme = counted.filter((anova) => fOf(anova, term) >= fOf(tested.anova, term) * (1 - 1e-9));
      expect(summary.terms[term].anova).toMatchObject({ p: extreme.length / counted.length, undefinedDraws: 0 });
      expect(summary.terms[term].anova.setAside ?? 0).toBe(all.length - counted.length);
    }
  });
});

test("two stages with several factors get the same exact tests from either sampler", async () => {
  const rows = crossed({ A: [0, 0, 1], B: 2, C: 2 });
  const settings = { layout: "A@Aplot / B+C" };
  const paper = await summaryOf(await compiledFor(rows, settings));
  // One more stage that stays in place, with the same value in both its units, brings in the dealer and changes no F.
  const doubled = rows.flatMap((row) => ["t0", "t1"].map((time) => ({ ...row, time })));
  const tested = await compiledFor(doubled, { layout: "A@Aplot / B+C / time", notRandomized: ["time"] });
  const dealt = (await summaryOf(tested)).terms.filter((_, term) => !tested.design.terms[term].includes(3));
  const ps = (terms) => terms.map(({ anova, aligned }) => [anova.p, aligned.p]);
  expect(paper.draws).toBe(3 * 24 ** 3);
  expect(ps(dealt)).toEqual(ps(paper.terms));
});

test.each([
  [{ A: [0, 0, 1, 1, 2, 2], B: 2 }, { layout: "A@Aplot / B" }, "A", 6 / 90],
  [{ A: [0, 0, 1, 1, 2], B: 2 }, { layout: "A@Aplot / B" }, "A", 2 / 30],
  [{ block: 4, A: 2, B: 2 }, STRIPS, "B", 2 / 16],
  [{ block: 2, A: 2, B: 2, C: 2 }, SPLIT_SPLIT, "B", 2 / 16],
])("a huge effect in %j reaches the term's floor", async (columns, settings, factor, floor) => {
  const rows = crossed(columns).map((row) => ({ ...row, y: row.y + 1e5 * Number(row[factor].slice(1)) ** 2 }));
  const tested = await compiledFor(rows, settings);
  const term = tested.design.factors.findIndex(({ name }) => name === factor);
  const redrawing = redrawingOf(tested.design, "both");
  expect(redrawing.floor([term])).toBeCloseTo(floor, 12);
  const { p } = (await summaryOf(tested)).terms[term].anova;
  // Draws of an outer stage move the term's error too, which ranks the assignments that keep the factor.
  if (settings === SPLIT_SPLIT) expect(p).toBeLessThanOrEqual(floor);
  else expect(p).toBeCloseTo(floor, 12);
});

test("a design with no draws says why", async () => {
  const reasonOf = async (rows, settings, redraw = "both") =>
    redrawingOf((await designOf(rows, settings)).design, redraw).reason;
  expect(await reasonOf(strips, { ...STRIPS, notRandomized: ["A", "B"] })).toMatch(/No factor was dealt/);
  expect(await reasonOf(strips, { layout: "A+B", ...BLOCKS }, "b")).toMatch(/later stages/);
  const groups = without(strips, { A: 0, B: 2 }).map((row) => ({ ...row, B: row.A + row.B }));
  expect(await reasonOf(groups, { layout: "A / B", ...BLOCKS })).toMatch(/different numbers of levels of B/);
  expect(await reasonOf(groups, { layout: "A / B", ...BLOCKS }, "b")).toBeUndefined();
});

test.each([
  ["complete", splitSplit, { ...SPLIT_SPLIT, scheme: "wls", frtIntervals: true }],
  ["with lost plots", without(strips, { block: 0, B: 2 }, { block: 3, A: 1, B: 0 }), STRIPS],
])("results do not depend on workers or chunks: %s", async (_, rows, settings) => {
  const tested = await compiledFor(rows, settings);
  const run = new TestRun(inlinePool(3), tested.compiled);
  for (const draws of [7, 1013]) await run.run(draws);
  expect(await run.run(3001)).toEqual(await summaryOf(tested, 3001));
});

test("each term is a family of its own, on statistics shared with the scheme's table", async () => {
  const tested = await compiledFor(strips, { layout: "A / B", ...BLOCKS, scheme: "wls" });
  const { terms, schemes } = tested.compiled;
  expect(terms.flatMap(({ effects }) => effects)).toEqual(schemes[0].effects);
  expect(terms.map(({ anova, aligned }) => anova === aligned)).toEqual([true, true, false]);
  const summary = await summaryOf(tested, 2000);
  const outputs = new Kernel(tested.compiled.kernel).collect({ ...SOURCE, seed: 1 }, 0, 2000);
  for (const [term, { effects }] of terms.entries()) {
    const statistics = effects.map((index) => tested.compiled.statistics[index]);
    const largest = Math.max(...statistics.map(({ threshold }) => threshold));
    const beyond = range(2000).filter((draw) =>
      statistics.some(({ output }) => !(Math.abs(outputs[output][draw]) < largest)),
    );
    expect(Math.min(...summary.terms[term].effects.map(({ pAdjusted }) => pAdjusted))).toBe((beyond.length + 1) / 2001);
  }
});

test("in strips, an interval ends where the shifted data are just kept, and the joint region agrees with the test", async () => {
  const rows = crossed({ block: 5, A: 2, B: 3 });
  const settings = { ...STRIPS, scheme: "wls", draws: 3000 };
  const tested = await compiledFor(rows, { ...settings, frtIntervals: true });
  const shifted = async (shifts) => {
    const moved = rows.map((row) => ({ ...row, y: row.y - (shifts[row.B] ?? 0) }));
    return (await summaryOf(await compiledFor(moved, settings), 3000)).terms[1];
  };
  const [, upper] = (await summaryOf(tested, 3000)).terms[1].effects[0].ci;
  const ps = [];
  for (const effect of [upper - 0.02, upper + 0.02])
    ps.push((await shifted({ B0: -effect / 2, B1: effect / 2 })).effects[0].p);
  expect(ps.map((p) => p > 0.05)).toEqual([true, false]);

  const pair = tested.weights[1].map((weights) => ({ label: "B", weights }));
  const compiled = compileRegion(tested.design, tested.results[0], pair, tested.options);
  const { x, y, p } = await runRegion(inlinePool(), compiled);
  expect(p[27][35]).toBeCloseTo((await shifted({ B1: x[35], B2: y[27] })).joint.p, 3);
});

test("where whole-plots hold different fractions, no verdict claims a randomization test", async () => {
  const rows = crossed({ A: [0, 0, 0, 0, 1, 1, 1, 1], B: 2 }).map(({ A, Aplot, B, y }) => {
    return [A, Aplot, B, `C${(Number(Aplot[1]) + Number(B[1])) % 2}`, y];
  });
  const pipeline = new Pipeline(new TextEncoder().encode(asText([["A", "plot", "B", "C", "y"], ...rows])), "trial");
  const settings = { ...DEFAULT_SETTINGS, outcome: "y", layout: "A@plot / B+C" };
  const analysis = await pipeline.estimates(settings);
  expect(analysis.terms.map(({ verdict }) => verdict.lead)).toEqual(Array(7).fill("classical"));
  expect(analysis.terms[0].frtReason).toMatch(/same treatments/);
  expect(await pipeline.test(settings, analysis)).toBeNull();
});

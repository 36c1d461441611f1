// The step-down over pairs of means, against every assignment worked out from textbook formulas. Data are simulated.
import { describe, expect, test } from "vitest";
import { analysed, expectClose } from "../../test/engine.ts";
import { crossed, everyAssignment } from "../../test/layout-draws.ts";
import { asText } from "../../test/tables.ts";
import { sum } from "../base/algebra.ts";

const run = (rows, settings) => {
  const names = Object.keys(rows[0]).filter((name) => name !== "x" && name !== "id");
  const table = [names, ...rows.map((row) => names.map((name) => row[name]))];
  return analysed(asText(table), {
    outcome: "y",
    block: ["block"],
    compare: "randomization",
    draws: 10_000,
    ...settings,
  });
};
const shifted = (rows, by) => rows.map((row) => ({ ...row, y: row.y + by(row) }));
const mean = (rows) => sum(rows.map(({ y }) => y)) / rows.length;
const at = (rows, levels) =>
  Object.keys(levels).reduce((some, name) => some.filter((row) => row[name] === levels[name]), rows);
/** Each row's mean among those that share these columns. */
function meansBy(rows, first, second = first) {
  const [totals, counts, keys] = [{}, {}, rows.map((row) => row[first] + row[second])];
  for (const [row, key] of keys.entries()) {
    totals[key] = (totals[key] ?? 0) + rows[row].y;
    counts[key] = (counts[key] ?? 0) + 1;
  }
  return keys.map((key) => totals[key] / counts[key]);
}
const squares = (rows, residual) => sum(rows.map((_, row) => residual(row) ** 2));

/** `tsOf` gives every pair's t under one assignment. */
function stepDown(observed, assignments, tsOf) {
  const [own, drawn] = [tsOf(observed).map(Math.abs), assignments.map((rows) => tsOf(rows).map(Math.abs))];
  const reaching = (pair) =>
    drawn.filter((ts) => ts.some((t, other) => own[other] <= own[pair] && t >= own[pair] - 1e-9)).length / drawn.length;
  const raw = own.map((_, pair) => reaching(pair));
  return own.map((t) => Math.max(...raw.filter((_, other) => own[other] >= t)));
}

function expectFamily({ means }, family, observed, assignments, errorOf) {
  const tsOf = (rows) => {
    const error = errorOf(rows);
    const groups = means.map(({ levels }) => at(rows, levels));
    return family.pairs.map(({ first, second }) => {
      const [from, to] = [groups[first], groups[second]];
      return (mean(to) - mean(from)) / Math.sqrt(error(from, to));
    });
  };
  expect(family.pairs.length).toBeGreaterThan(1);
  expectClose(
    family.pairs.map(({ pAdjusted }) => pAdjusted),
    stepDown(observed, assignments, tsOf),
  );
}

const blockError = (rows) => {
  const [block, A, grand] = [meansBy(rows, "block"), meansBy(rows, "A"), mean(rows)];
  const error = squares(rows, (row) => rows[row].y - block[row] - A[row] + grand);
  return () => error;
};
const inBlocks = shifted(crossed({ block: 4, A: 3 }), ({ A }) => ({ A0: 0, A1: 2, A2: 12 })[A]);

describe("agrees with enumeration", () => {
  test("in complete blocks, and gives letters", async () => {
    const { terms, frt } = await run(inBlocks, { layout: "A" });
    const [comparison] = terms[0].means.comparisons;
    const all = everyAssignment(inBlocks, [[["A"], ["block"], ["A"]]]);
    expect([frt.exact, frt.draws, comparison.redrawn]).toEqual([true, all.length, "anova"]);
    expectFamily(terms[0].means, comparison.families[0], inBlocks, all, blockError);
    expect(comparison.lettersReason).toBeUndefined();
    expect(comparison.families[0].letters).toEqual([["b"], ["b"], ["a"]]);
  });

  test("with a lost plot, filled anew in each assignment", async () => {
    const { terms } = await run(inBlocks.slice(1), { layout: "A" });
    const filled = ([lost, ...rest]) => {
      const total = (rows) => sum(rows.map(({ y }) => y));
      const y = (4 * total(at(rest, { block: lost.block })) + 3 * total(at(rest, { A: lost.A })) - total(rest)) / 6;
      return [{ ...lost, y }, ...rest];
    };
    const all = everyAssignment(inBlocks, [[["A"], ["block"], ["A"]]]).map(filled);
    expectFamily(terms[0].means, terms[0].means.comparisons[0].families[0], filled(inBlocks), all, blockError);
  });

  test("in a split-plot, within and across its strata", async () => {
    const rows = shifted(crossed({ block: 2, A: 2, B: 3 }, 3), ({ A, B }) => 5 * (A === "A1") + 3 * (B === "B2"));
    const { terms } = await run(rows, { layout: "A / B" });
    const stages = [
      [["A"], ["block"], ["A"]],
      [["B"], ["block", "A"], ["B"]],
    ];
    const errorOf = (all) => {
      const [block, A, plot, cell] = [["block"], ["A"], ["block", "A"], ["A", "B"]].map((by) => meansBy(all, ...by));
      const grand = mean(all);
      const whole = squares(all, (row) => plot[row] - block[row] - A[row] + grand);
      const sub = squares(all, (row) => all[row].y - plot[row] - cell[row] + A[row]) / 4;
      return (from, to) => (from[0].A === to[0].A ? sub : (2 * sub + whole) / 3);
    };
    const both = terms[2].means;
    const all = everyAssignment(rows, stages);
    expectFamily(both, both.comparisons[0].families[0], rows, all, errorOf);
    expectFamily(both, both.comparisons[2].families[1], rows, all, errorOf);
  });

  test("with the paper's standard errors, where replication is unequal", async () => {
    const rows = shifted(crossed({ A: [0, 0, 1, 1, 1, 2, 2, 2], B: 2 }), ({ A }) => 4 * (A === "A2"));
    const settings = { layout: "A@Aplot / B", block: [], redraw: "a", lead: "studentized", scheme: "wls" };
    const { terms } = await run(rows, settings);
    const variance = (level) => {
      const plots = meansBy(level, "Aplot");
      return (2 * squares(level, (row) => plots[row] - mean(level))) / level.length ** 2;
    };
    const [comparison] = terms[0].means.comparisons;
    expect(comparison.redrawn).toBe("design-based");
    const all = everyAssignment(rows, [[["A"], [], ["Aplot"]]]);
    expectFamily(terms[0].means, comparison.families[0], rows, all, () => (from, to) => variance(from) + variance(to));
    expect(terms[1].means.comparisons[0].lettersReason).toMatch(/Tukey's test assumes/);
  });
});

test.each([
  ["two stages", crossed({ block: 4, A: 3, B: 2 }), { layout: "A / B" }],
  ["strips with a lost plot", crossed({ block: 4, A: 3, B: 3 }).slice(1), { layout: "A * B" }],
])("the pairs change no other result in %s", async (_, rows, settings) => {
  const [plain, paired] = await Promise.all(
    ["tukey", "randomization"].map((compare) => run(rows, { ...settings, compare, modelBased: true, draws: 500 })),
  );
  const rest = (analysis) => ({ ...analysis, terms: analysis.terms.map((term) => ({ ...term, means: null })) });
  expect(rest(paired)).toEqual(rest(plain));
  expect(paired.terms.flatMap(({ means }) => means.comparisons.map(({ redrawn }) => redrawn))).not.toContain(undefined);
});

test("a huge effect of another factor does not reach the letters", async () => {
  const rows = crossed({ block: 4, A: 3, B: 3 });
  const [calm, loud] = await Promise.all(
    [0, 1000].map((size) =>
      run(
        shifted(rows, ({ B }) => size * (B === "B1")),
        { layout: "A+B", draws: 500 },
      ),
    ),
  );
  const ps = ({ terms }) => terms[0].means.comparisons[0].families[0].pairs.map(({ pAdjusted }) => pAdjusted);
  expect(ps(loud)).toEqual(ps(calm));
});

test.each([
  ["the assignments are too few", { layout: "A / B" }, 0, /go below 0.25/],
  ["a factor was not randomized", { layout: "A / B", notRandomized: ["B"] }, 1, /Tukey's test assumes/],
  ["there are no draws", { layout: "A / B", draws: 0 }, 1, /has made no draws/],
  ["the draws are too few", { layout: "A / B", draws: 10 }, 1, /draws are too few/],
])("there are no letters, and a reason, where %s", async (_, settings, term, reason) => {
  const { terms } = await run(crossed({ block: 3, A: 2, B: 3 }), { draws: 200, ...settings });
  const [comparison] = terms[term].means.comparisons;
  expect(comparison.lettersReason).toMatch(reason);
  expect(comparison.families[0].letters).toBeNull();
});

import { describe, expect, test } from "vitest";
import { expectClose } from "../../../test/engine.ts";
import rValues from "../../../test/fixtures/r-layouts.json";
import { mixedTrial, simulatedRows } from "../../../test/layout-trials.ts";
import { criticalValue } from "../../base/distributions.ts";
import { anovaOfDesign } from "../anova/anova.ts";
import { anovaFit } from "../anova/anova-fit.ts";
import { termMeans } from "./term-means.ts";

const column = (rows, key) => rows.map((row) => row[key]);
const meansOf = ({ design, estimands, fit, termOf }, names, source = fit) =>
  termMeans(design, estimands, source, design.terms[termOf(...names)], 0.95);

/** The ANOVA's error mean squares, and its means of any term. */
async function classical(rows, settings) {
  const trial = await mixedTrial(rows, settings);
  const anova = anovaOfDesign(trial.design);
  const source = anovaFit(anova, trial.estimands);
  const errors = anova.errorSquares.map((squares, at) => (squares * anova.scale ** 2) / anova.model.errorDfs[at]);
  return { trial, errors, of: (...names) => meansOf(trial, names, source) };
}

function expectLettersToMatchTests({ means, letters, pairs }) {
  const lettersOf = (mean) => letters[means.indexOf(mean)];
  const shares = pairs.map(({ first, second }) => lettersOf(first).some((one) => lettersOf(second).includes(one)));
  expect(shares).toEqual(pairs.map(({ pAdjusted }) => pAdjusted > 0.05));
}

test.each(Object.entries(rValues).filter(([, { means }]) => means))("%s agrees with emmeans", async (_, expected) => {
  const { means, comparisons } = meansOf(await mixedTrial(expected.table, expected.settings), ["a", "b"]);
  const cells = [...["estimate", "se", "df"].map((key) => column(means, key)), means.map(({ ci }) => ci[0])];
  for (const [at, values] of cells.entries()) expectClose(values, expected.means.cells[at], 1e-4);
  for (const [at, [estimate, se, df, p, lower]] of [expected.means.all, expected.means.within].entries()) {
    const pairs = comparisons[at].families.flatMap((family) => family.pairs);
    // emmeans takes the first less the second.
    expectClose(
      pairs.map((pair) => -pair.estimate),
      estimate,
      1e-4,
    );
    expectClose(
      pairs.map(({ ci }) => -ci[1]),
      lower,
      1e-3,
    );
    expectClose(column(pairs, "se"), se, 1e-4);
    expectClose(column(pairs, "df"), df, 1e-4);
    expectClose(column(pairs, "pAdjusted"), p, 1e-3);
  }
  for (const family of comparisons.flatMap(({ families }) => families)) expectLettersToMatchTests(family);
});

describe("standard errors of differences follow the textbook formulas", () => {
  const [r, a, b, c] = [4, 3, 4, 2];
  const variances = ({ differences }) => differences.map(({ se }) => se ** 2);

  test("of a split-split-plot", async () => {
    const rows = simulatedRows({ block: r, a, b, c }, { a: 2, "block:a": 3, "block:a:b": 2 });
    const { trial, errors, of } = await classical(rows, { layout: "a / b / c" });
    const [Ea, Eb, Ec] = errors;
    expectClose(variances(of("a")), [(2 * Ea) / (r * b * c)]);
    expectClose(variances(of("b", "c")).slice(0, 2), [(2 * ((c - 1) * Ec + Eb)) / (r * a * c), (2 * Ec) / (r * a)]);
    const all = of("a", "b", "c");
    expectClose(variances(all).slice(0, 3), [
      (2 * (b * (c - 1) * Ec + (b - 1) * Eb + Ea)) / (r * b * c),
      (2 * ((c - 1) * Ec + Eb)) / (r * c),
      (2 * Ec) / r,
    ]);
    expect(all.differences[2]).toMatchObject({ label: "Two c means at one combination of a and b", varies: false });
    expectClose(all.differences[2].lsd, criticalValue(0.95, a * b * (c - 1) * (r - 1)) * Math.sqrt((2 * Ec) / r));
    const mixed = meansOf(trial, ["a", "b", "c"]);
    for (const key of ["se", "df"]) expectClose(column(mixed.differences, key), column(all.differences, key), 1e-6);
  });

  test("of strips", async () => {
    const rows = simulatedRows({ block: r, a, b }, { b: 2, "block:a": 3, "block:b": 2 });
    const { errors, of } = await classical(rows, { layout: "a * b" });
    const [Ea, Eb, Ec] = errors;
    const both = of("a", "b");
    expectClose(variances(both), [
      (2 * ((b - 1) * Ec + Ea)) / (r * b),
      (2 * ((a - 1) * Ec + Eb)) / (r * a),
      (2 * (a * Ea + b * Eb + (a * b - a - b) * Ec)) / (r * a * b),
    ]);
    const df = ((b - 1) * Ec + Ea) ** 2 / (((b - 1) * Ec) ** 2 / 18 + Ea ** 2 / 6);
    expectClose(both.differences[0].df, df);
    expect(column(both.differences, "label")).toEqual([
      "Two a means at one level of b",
      "Two b means at one level of a",
      "Two means that differ in a and b",
    ]);
  });
});

test("an interaction is compared as a whole, and along each factor", async () => {
  const rows = simulatedRows({ block: 4, a: 2, b: 3 }, {}).map((row) => ({ ...row, y: row.y + 10 * row.b }));
  const { means, comparisons } = meansOf(await mixedTrial(rows, { layout: "a / b" }), ["a", "b"]);
  expect(means[1]).toMatchObject({ levels: { a: "1", b: "2" }, label: "1, 2" });
  expect(column(comparisons, "label")).toEqual([
    "All combinations of a and b",
    "a at each level of b",
    "b at each level of a",
  ]);
  expect(comparisons[2].families[1]).toMatchObject({
    at: { a: "2" },
    label: "a = 2",
    means: [3, 4, 5],
    letters: [["c"], ["b"], ["a"]],
  });
});

test("a cell with no data has a reason and no letter, and the other means are compared", async () => {
  const { table, settings } = rValues["an empty cell"];
  const { means, comparisons } = meansOf(await mixedTrial(table, settings), ["a", "b"]);
  expect(means[0]).toMatchObject({ estimate: null, ci: null, reason: "There are no data for a = 1, b = 1." });
  const [family] = comparisons[0].families;
  expect(family.letters.map((letters) => letters.length > 0)).toEqual(means.map((_, at) => at > 0));
  expect(family.pairs.length).toBe(55);
  expectLettersToMatchTests(family);
  const [pair] = comparisons[2].families[0].pairs;
  expect(pair.pAdjusted).toBe(pair.p);
});

test("with no whole-plot error there are no letters, but sub-plot differences have their error", async () => {
  const rows = simulatedRows({ a: 3, b: 4, c: 2 }, { a: 1 });
  const { of } = await classical(rows, { layout: "a / b+c", block: [], maxOrder: 1 });
  const { comparisons, differences } = of("b");
  expect(comparisons[0].lettersReason).toMatch(/no standard error/);
  expect(comparisons[0].families[0].pairs.length).toBe(6);
  expectClose(differences[0].df, 17);
});

test("a large term keeps its means and errors, and says why it has no letters", async () => {
  const { errors, of } = await classical(simulatedRows({ block: 2, a: 2, b: 101 }, { "block:a": 2 }), {
    layout: "a / b",
  });
  const { means, comparisons, differences } = of("a", "b");
  expect(column(means, "estimate").filter(Number.isFinite).length).toBe(202);
  expect(comparisons.map(({ families }) => families[0].letters !== null)).toEqual([false, true, false]);
  expect(comparisons[2].lettersReason).toMatch(/up to 100 means, and here there are 101/);
  expect(comparisons[2].pairsReason).toMatch(/10,100/);
  expectClose(differences[1].se, Math.sqrt(errors[1]));
});

test("an amount has no means", async () => {
  const { table, settings } = rValues.amounts;
  const trial = await mixedTrial(table, settings);
  expect(meansOf(trial, ["b", "c"])).toBeNull();
  expect(meansOf(trial, ["c"]).means.length).toBe(2);
});

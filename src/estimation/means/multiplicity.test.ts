import { describe, expect, test } from "vitest";
import { analysed, expectClose } from "../../../test/engine.ts";
import { factorial } from "../../../test/factorials.ts";
import rValues from "../../../test/fixtures/r-means.json";
import { asText } from "../../../test/tables.ts";
import { largestT } from "./largest-t.ts";

const column = (rows, key) => rows.map((row) => row[key]);
const expectWithin = (got, wanted, most) => {
  expect(got.length).toBe(wanted.length);
  expect(Math.max(...got.map((value, at) => Math.abs(value - wanted[at])))).toBeLessThan(most);
};

describe.each(Object.entries(rValues.means))("%s agrees with emmeans", (_, expected) => {
  const compared = async (compare) => {
    const settings = { outcome: "y", block: ["block"], layout: expected.layout, baseline: { dose: "20" } };
    const { terms } = await analysed(expected.table, { ...settings, compare, modelBased: true });
    const both = terms[2].means.comparisons;
    return {
      all: both[0].families[0],
      families: [
        [terms.find(({ label }) => label === "dose").means.comparisons[0].families[0], expected.overall],
        [both.find(({ factor }) => factor === "dose").families[1], expected.within],
      ],
    };
  };
  /** emmeans takes the first of a pair less the second, and gives the lower end. */
  const expectPairs = (pairs, [estimate, se, df, , lower]) => {
    expectClose(
      pairs.map((pair) => -pair.estimate),
      estimate,
      1e-4,
    );
    expectClose(column(pairs, "se"), se, 1e-4);
    expectClose(column(pairs, "df"), df, 1e-4);
    expectClose(
      pairs.map(({ ci }) => -ci[1]),
      lower,
      1e-4,
    );
  };

  test("in Tukey's test", async () => {
    for (const [{ pairs }, { tukey }] of (await compared("tukey")).families) {
      expectPairs(pairs, tukey);
      expectWithin(column(pairs, "pAdjusted"), tukey[3], 1e-4);
    }
  });

  test("in the protected LSD", async () => {
    for (const [{ pairs, protection }, { lsd, protection: f }] of (await compared("lsd")).families) {
      expectPairs(pairs, lsd);
      expectClose(Object.values(protection), f, 1e-4);
      expectWithin(
        column(pairs, "pAdjusted"),
        lsd[3].map((p) => Math.max(p, f[3])),
        1e-4,
      );
    }
  });

  test("in Dunnett's test", async () => {
    const { all, families } = await compared("dunnett");
    for (const [{ pairs, control, letters, means }, { dunnett, exactDunnett }] of families) {
      const [estimate, se, , p, lower] = dunnett;
      expectClose(column(pairs, "estimate"), estimate, 1e-4);
      expectClose(column(pairs, "se"), se, 1e-4);
      expectWithin(column(pairs, "pAdjusted"), exactDunnett, 5e-4);
      // emmeans rounds the df to a whole number.
      expectWithin(column(pairs, "pAdjusted"), p, 5e-3);
      expectWithin(
        pairs.map(({ ci }, at) => (ci[0] - lower[at]) / se[at]),
        [0, 0, 0, 0],
        0.04,
      );
      expect([letters, control.mean]).toEqual([null, means[1]]);
      expect(control.differs).toEqual(exactDunnett.map((one) => one <= 0.05).toSpliced(1, 0, false));
    }
    if (expected.allAgainstOne) expectWithin(column(all.pairs, "pAdjusted"), expected.allAgainstOne, 2e-3);
  });
});

test("the largest of independent normals has Šidák's law", () => {
  const law = largestT([
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ]);
  expect(law.tail(1.959964, 1e7)).toBeCloseTo(1 - 0.95 ** 3, 5);
});

test("the LSD gives one letter to all where F finds nothing, though a pair alone would differ", async () => {
  const table = factorial({ block: 4, a: 10 }, ({ a }) => 0.3 * (a === 0));
  const { terms } = await analysed(asText(table), { outcome: "y", block: ["block"], layout: "a", compare: "lsd" });
  const [{ protection, pairs, letters }] = terms[0].means.comparisons[0].families;
  expectClose([protection.f, protection.p], [terms[0].anova.f, terms[0].anova.p]);
  expect([protection.p > 0.05, pairs.some(({ p }) => p < 0.05)]).toEqual([true, true]);
  expect(new Set(letters.flat())).toEqual(new Set(["a"]));
});

test("a control with no data gives a reason, and no marks", async () => {
  const table = factorial({ block: 4, a: 2, b: 3 }).filter(([, a, b]) => a !== "a1" || b !== "b1");
  const { terms } = await analysed(asText(table), {
    outcome: "y",
    block: ["block"],
    layout: "a / b",
    compare: "dunnett",
  });
  const [all] = terms[2].means.comparisons;
  expect(all.lettersReason).toMatch(/control has no mean/);
  expect(all.families[0].control).toBeUndefined();
});

import { expect, test } from "vitest";
import { build } from "../../../test/tables.ts";
import { rejects } from "../../base/rejects.ts";
import { type Dimensions, dimensionsOf } from "../../estimation/design-based/dimensions.ts";
import { type Question, verdictOf } from "./verdict.ts";

async function inBlocks(count: number): Promise<Dimensions> {
  const rows = Array.from(
    { length: 8 * count },
    (_, unit) => `b${unit >> 3},p${unit >> 2},${unit & 4 ? "wet" : "dry"},s${unit & 3},${Math.sin(unit).toFixed(2)}`,
  );
  const file = ["block,plot,water,seed,yield", ...rows].join("\n");
  return dimensionsOf((await build(file, { block: ["block"] })).experiment);
}

const [four, eight] = [await inBlocks(4), await inBlocks(8)];
const joint = { statistic: 9, df: 3, denominatorDf: null, p: 0.003 };
const frt = (p: number) => ({ p, pAdjusted: 4 * p, monteCarloError: 0, undefinedDraws: 0 });
const rows = [{ frt: frt(0.2) }, { frt: frt(0.01) }];
const judge = (test: Partial<Question["test"]>, more: Partial<Question> = {}) =>
  verdictOf({ test: { ...joint, ...test }, rows, dimensions: eight, level: 0.95, ...more });

test("a p-value equal to 1 − level rejects, as it does in the intervals", () => {
  expect([0.1, 0.1001].map((p) => rejects(p, 0.9))).toEqual([true, false]);
});

test("the words follow p", () => {
  expect([0.005, 0.0051, 0.051].map((p) => judge({ frt: frt(p) })?.words)).toEqual([
    "Strong evidence",
    "Some evidence",
    "No clear evidence",
  ]);
});

test("a verdict rests on the joint randomization test, then on its clearest row, then on the large-sample test", () => {
  expect(judge({ frt: frt(0.125) })?.basis).toBe("randomization p = 0.125");
  expect(judge({ frt: null })?.basis).toBe("p = 0.040 for the clearest contrast, allowing for the others");
  expect(judge({}, { rows: [{}] })?.basis).toBe("large-sample p = 0.0030");
  expect(judge({ p: null }, { rows: [{}] })).toBeNull();
});

test("a joint test with one degree of freedom for error gives way, whichever p is smaller", () => {
  for (const p of [0.001, 0.125]) expect(judge({ frt: frt(p) }, { dimensions: four })?.basis).toContain("p = 0.040");
  expect(judge({ frt: frt(0.125) }, { dimensions: four })?.caveat).toMatch(/joint test .p = 0\.125/);
  expect(judge({ df: 2, frt: frt(0.125) }, { dimensions: four })?.basis).toBe("randomization p = 0.125");
});

test("tests that disagree are pointed out", () => {
  expect(judge({ frt: frt(0.125) })?.caveat).toContain("p = 0.0030");
  expect(judge({ frt: frt(0.01) })?.caveat).toBeNull();
});

import { expect, test } from "vitest";
import { rejects } from "../../base/rejects.ts";
import { contrastVerdict } from "./contrast-verdict.ts";

const joint = { f: 3, df: 3, denominatorDf: 20, p: 0.003, source: "design-based" };
const redrawn = (...ps) => ps.map((pAdjusted) => ({ p: 0.5, frt: { pAdjusted } }));
const judge = (test, rows) => contrastVerdict({ term: null, test }, rows, [], 0.95);

test("a p-value equal to 1 − level rejects, as it does in the intervals", () => {
  expect([0.1, 0.1001].map((p) => rejects(p, 0.9))).toEqual([true, false]);
});

test("the words follow p", () => {
  const words = [0.005, 0.0051, 0.051].map((p) => judge(joint, redrawn(p)).words);
  expect(words).toEqual(["Strong evidence", "Some evidence", "No clear evidence"]);
});

test("a verdict rests on the clearest contrast where all were redrawn, and otherwise on the joint test", () => {
  expect(judge(joint, redrawn(0.8, 0.04))).toMatchObject({ p: 0.04, basis: expect.stringContaining("clearest") });
  expect(judge(joint, [...redrawn(0.8), { p: 0.001 }])).toMatchObject({
    p: 0.003,
    basis: "design-based large-sample test",
  });
  expect(judge(null, [{ p: 0.001 }])).toBeNull();
});

test("tests that disagree are pointed out", () => {
  expect(judge(joint, redrawn(0.125, 0.2)).caveat).toContain("p = 0.0030");
  expect(judge(joint, redrawn(0.01, 0.2)).caveat).toBeNull();
});

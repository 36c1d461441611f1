import { expect, test } from "vitest";
import { disagreement, effectSentence, intervalWords, leadingP, verdictOf } from "./sentences.ts";

const names = {
  outcomeName: "yield",
  factorA: { name: "water", levels: ["wet", "dry"], baseline: 1 },
  factorB: { name: "seed", levels: ["old", "new"], baseline: 0 },
};
const joint = { statistic: 9, df: 1, denominatorDf: null, p: 0.003 };
const frt = (p: number) => ({ p, pAdjusted: 2 * p, monteCarloError: 0, undefinedDraws: 0 });

function say(a: string | null, b: string | null, estimate: number): string {
  const effect = { a, b, estimate, label: "", se: 1, df: null, p: null, ci: null };
  return Object.values(effectSentence(effect, names, 1)).join(" ");
}

test("a sentence gives the direction against the baseline", () => {
  expect(say("wet", null, 2.34)).toBe("Mean yield is 2.3 higher when water is wet rather than dry");
  expect(say(null, "new", -2.34)).toBe("Mean yield is 2.3 lower when seed is new rather than old");
  expect(say("wet", "new", 0.01)).toBe(
    "The effect of seed (new against old) is no different when water is wet rather than dry",
  );
});

test("an interval reads in the same terms", () => {
  expect(intervalWords([1, 3], 0)).toBe("1 to 3 higher");
  expect(intervalWords([-3, -1], 0)).toBe("1 to 3 lower");
  expect(intervalWords([-3, 1], 0)).toBe("3 lower to 1 higher");
});

test("a p-value equal to 1 − level rejects, as it does in the intervals", () => {
  expect([0.1, 0.1001].map((p) => verdictOf(p, 0.9).found)).toEqual([true, false]);
});

test("a verdict rests on the joint randomization test, then on adjusted p-values, then on the large-sample test", () => {
  const rows = [{ frt: frt(0.2) }, { frt: frt(0.01) }];
  expect(leadingP({ ...joint, frt: frt(0.125) }, rows)?.p).toBe(0.125);
  expect(leadingP({ ...joint, frt: null }, rows)?.p).toBe(0.02);
  expect(leadingP(joint, [{}])?.p).toBe(0.003);
});

test("tests that disagree are pointed out", () => {
  expect(disagreement({ ...joint, frt: frt(0.125) }, 0.95)).toContain("p = 0.0030");
  expect(disagreement({ ...joint, frt: frt(0.01) }, 0.95)).toBeNull();
});

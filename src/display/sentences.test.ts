import { expect, test } from "vitest";
import { effectSentence, intervalWords } from "./sentences.ts";

const names = {
  outcomeName: "yield",
  factorA: { name: "water", levels: ["wet", "dry"], baseline: 1 },
  factorB: { name: "seed", levels: ["old", "new"], baseline: 0 },
};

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

import { expect, test } from "vitest";
import { intervalWords, sizeWords } from "./sentences.ts";

test("a size gives the direction against the baseline", () => {
  expect([2.34, -2.34, 0.01].map((size) => sizeWords(size, 1))).toEqual(["2.3 higher", "2.3 lower", "no different"]);
});

test("an interval reads in the same terms", () => {
  expect(intervalWords([1, 3], 0)).toBe("1 to 3 higher");
  expect(intervalWords([-3, -1], 0)).toBe("1 to 3 lower");
  expect(intervalWords([-3, 1], 0)).toBe("3 lower to 1 higher");
});

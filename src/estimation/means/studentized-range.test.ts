import rangeCdf from "@stdlib/stats-base-dists-studentized-range-cdf";
import { expect, test } from "vitest";
import { twoSidedP } from "../../base/distributions.ts";
import { studentizedRange } from "./studentized-range.ts";

test("the studentized range agrees with the library's slow integral, and with t for two means", () => {
  for (const [q, means, df] of [
    [4, 3, 10],
    [5.5, 70, 414],
    [2, 6, 3.5],
    [3.5, 3, 1e6],
  ]) {
    expect(studentizedRange(means).tail(q, df)).toBeCloseTo(1 - rangeCdf(q, means, df, 1), 5);
  }
  for (const df of [1, 1.4, 30]) expect(studentizedRange(2).tail(4, df)).toBeCloseTo(twoSidedP(4 / Math.SQRT2, df), 7);
  expect(studentizedRange(4).quantile(0.95, 45)).toBeCloseTo(3.7727, 4);
});

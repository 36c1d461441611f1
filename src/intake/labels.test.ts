import { expect, test } from "vitest";
import { Random } from "../base/random.ts";
import { crossGroups } from "./labels.ts";

test.each([
  [3, 4],
  [150, 90],
  [40, 200],
])("crossing %i groups with %i numbers the pairs as they first appear", (...counts) => {
  const random = new Random(1);
  const parts = counts.map((count) => ({
    count,
    codes: Int32Array.from({ length: 400 }, () => random.below(count + 1) - 1),
  }));
  const pairs = [...parts[0].codes].map((code, row) => [code, parts[1].codes[row]].join());
  const distinct = [...new Set(pairs.filter((pair) => !pair.includes("-1")))];
  const { codes, count } = crossGroups(parts);
  expect([...codes]).toEqual(pairs.map((pair) => distinct.indexOf(pair)));
  expect(count).toBe(distinct.length);
});

import * as fc from "fast-check";
import { expect, test } from "vitest";
import { range, sum } from "../../base/algebra.ts";
import { compactLetters } from "./letters.ts";

test("two items share a letter exactly when they do not differ", () => {
  const pairs = range(8).flatMap((first) => range(first).map((second) => [first, second]));
  fc.assert(
    fc.property(fc.subarray(pairs), (different) => {
      const letters = compactLetters(8, different);
      const share = ([first, second]) => letters[first].some((letter) => letters[second].includes(letter));
      expect(pairs.filter((pair) => !share(pair))).toEqual(different);
      expect(sum(letters.map(({ length }) => Number(length === 0)))).toBe(0);
    }),
  );
});

import { expect, test } from "vitest";
import { analysed } from "../../../test/layout-cases.ts";

function numbersIn(value) {
  if (typeof value === "number") return [value];
  return value && typeof value === "object" ? Object.values(value).flatMap(numbersIn) : [];
}

test.each([
  "a nested factor",
  "lost plots",
  "an empty cell",
  "amounts in a smaller model",
  "unequal groups, measured again",
  "no replicates",
])("in %s, every comparison and curve has its numbers or a reason", async (name) => {
  for (const compare of ["lsd", "dunnett", "randomization"]) {
    const curves = compare === "lsd" ? { water: "auto", seed: "line" } : {};
    const { analysis } = await analysed(name, { compare, curves, draws: compare === "randomization" ? 100 : 0 });
    const means = analysis.terms.flatMap((term) => term.means ?? []);
    expect(numbersIn([means, analysis.curves]).filter((value) => !Number.isFinite(value))).toEqual([]);
    for (const { families, lettersReason } of means.flatMap(({ comparisons }) => comparisons)) {
      const isMarked = families.map((family) => Boolean(compare === "dunnett" ? family.control : family.letters));
      expect(new Set(isMarked)).toEqual(new Set([!lettersReason]));
    }
    for (const { sets, reason } of analysis.curves ?? []) {
      expect(sets.length > 0).toBe(!reason);
      for (const set of sets) expect(set.curves.length > 0 || set.reason).toBeTruthy();
    }
  }
});

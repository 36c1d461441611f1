import { expect, test } from "vitest";
import { mainTerms, termsWithMeans, termWith, withLevel } from "./means-choice.ts";

const factor = (name, more) => ({ name, nestedIn: [], amount: false, ...more });
const MODEL = {
  design: {
    factors: [factor("fert"), factor("group"), factor("gen", { nestedIn: ["group"] }), factor("x", { amount: true })],
  },
  terms: ["fert", "group", "x", "fert group", "group gen", "fert x"].map((term) => ({ factors: term.split(" ") })),
};

test("a nested factor brings its holder, and amounts and terms outside the model have no means", () => {
  expect([["gen"], ["group", "fert"], ["fert", "gen"]].map((names) => termWith(MODEL, names))).toEqual([4, 3, -1]);
  expect(termsWithMeans(MODEL)).toEqual([0, 1, 3, 4]);
  expect(mainTerms(MODEL)).toEqual([0, 1, 4]);
});

test("a level of a holder replaces that of the factor nested in it, and leaves the others", () => {
  const at = new Map(Object.entries({ fert: "F1", gen: "G7" }));
  expect(Object.fromEntries(withLevel(MODEL, at, "group", "S2"))).toEqual({ fert: "F1", group: "S2" });
  expect(Object.fromEntries(withLevel(MODEL, at, "fert", null))).toEqual({ gen: "G7" });
});

import { expect, test } from "vitest";
import { warningsByKind } from "./warnings.ts";

const note = (code, message = code, severity = "warning") => ({ code, message, severity });
const messages = (...notes) => warningsByKind(notes).map((kind) => kind.map(({ message }) => message));

test("a biased fit comes before a slip, and a slip before a small trial", () => {
  expect(messages(note("few-whole-plots"), note("wild-value"), note("ols-not-uniform"))).toEqual([
    ["ols-not-uniform"],
    ["wild-value"],
    ["few-whole-plots"],
  ]);
});

test("unknown codes keep their order, between the grave and the mild", () => {
  expect(messages(note("lost-plots"), note("z"), note("a"), note("skewed-outcome")).flat()).toEqual([
    "skewed-outcome",
    "z",
    "a",
    "lost-plots",
  ]);
});

test("warnings of one kind become one, without repeats or mere remarks", () => {
  const wild = (row) => note("wild-value", `row ${row}`);
  expect(messages(wild(3), note("lost-plots"), wild(9), wild(3), note("blocks", "blocks", "info"))).toEqual([
    ["row 3", "row 9"],
    ["lost-plots"],
  ]);
});

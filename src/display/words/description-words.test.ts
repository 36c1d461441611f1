import { expect, test } from "vitest";
import { parseLayout } from "../../design/notation/notation.ts";
import { descriptionWords, kindWords } from "./description-words.ts";

const described = (text, more = {}) => ({
  layout: parseLayout(text),
  block: ["rep"],
  site: [],
  notRandomized: [],
  ...more,
});

test.each([
  ["a / b / c", "Split-split-plot", "Next, c splits each plot of b."],
  ["a * b / c", "Strip-split-plot", "Next, c splits each plot where a and b cross."],
  ["a * (b / c)", "Strips and splits", "Next, c splits each strip of b."],
  ["(a / b) * c", "Strips and splits", "Next, c runs in strips across a and b."],
  ["a / b * c", "Split-strip-plot", "Next, c runs in strips across b, inside each plot of a."],
  ["a+b@pot", "No split", "In each rep, a × b goes on plots (named by pot)."],
])("%s is told apart in words", (text, kind, sentence) => {
  expect(kindWords(described(text))).toBe(kind);
  expect(descriptionWords(described(text))).toContain(sentence);
});

test("years are no strips", () => {
  const years = described("(a / b) * year", { notRandomized: ["year"] });
  expect(kindWords(years)).toBe("Split-plot, measured repeatedly");
  expect(descriptionWords(years)).not.toContain("strip");
});

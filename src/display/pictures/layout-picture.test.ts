import { expect, test } from "vitest";
import { parseLayout } from "../../design/notation/notation.ts";
import { layoutPicture } from "./layout-picture.ts";

const levels = (name, count) => ({ name, levels: Array.from({ length: count }, (_, at) => `${name}${at + 1}`) });
const FACTORS = [
  levels("a", 3),
  levels("b", 2),
  levels("c", 3),
  levels("g", 40),
  { ...levels("t", 2), randomized: false },
];
const pictured = (text, room = 720, factors = FACTORS) => layoutPicture(parseLayout(text), factors, room);
const at = ({ boxes }, stage) => boxes.filter((box) => box.stage === stage);
const words = ({ labels }) => labels.map(({ parts }) => parts.map(({ text }) => text).join(""));
const overlap = (p, q) =>
  Math.max(0, Math.min(p.x + p.width, q.x + q.width) - Math.max(p.x, q.x)) *
  Math.max(0, Math.min(p.y + p.height, q.y + q.height) - Math.max(p.y, q.y));
const holds = (outer, inner) => Math.abs(overlap(outer, inner) - inner.width * inner.height) < 1e-6;

test.each([
  "a",
  "a+b / c+g",
  "a@id / b@#",
  "a / b / c / g / t / u",
  "(a / b) * (c / g)",
  "a * b * c / g",
  "a / b * c / g * u",
  "((a * b) / c) * g * t",
  "t * a",
])("%s lies inside its picture, and no two units of a stage overlap", (text) => {
  for (const room of [300, 720]) {
    const picture = pictured(text, room);
    for (const box of picture.boxes) {
      expect(box.width * box.height).toBeGreaterThan(0);
      expect(holds({ x: 0, y: 0, ...picture }, box)).toBe(true);
      expect(at(picture, box.stage).filter((other) => overlap(box, other) > 1e-6)).toHaveLength(1);
    }
  }
});

test("a split lies inside one unit, in another order than its neighbour's", () => {
  const picture = pictured("a / c");
  expect(at(picture, 0).map((plot) => at(picture, 1).filter((unit) => holds(plot, unit)).length)).toEqual([3, 3, 3]);
  const orders = [0, 4, 8].map((from) => words(picture).slice(from + 1, from + 4));
  expect(new Set(orders.map(String)).size).toBe(3);
});

test("every strip meets every strip of the other factor", () => {
  const picture = pictured("a * b");
  expect(at(picture, 0).map((strip) => at(picture, 1).filter((one) => overlap(strip, one) > 0).length)).toEqual([
    2, 2, 2,
  ]);
});

test("years repeat the same plots, in their own order", () => {
  const all = words(pictured("(a / b) * t"));
  expect([all[0], all[10]]).toEqual(["t1", "t2"]);
  expect(all.slice(11)).toEqual(all.slice(1, 10));
});

test("many levels are counted, and splits wrap to the room", () => {
  expect(words(pictured("a+g"))).toContain("+109 more");
  expect(pictured("a / b / c", 300).width).toBeLessThanOrEqual(300);
});

test("a nested factor shows the levels of its own holder", () => {
  const nested = { holder: "b", levels: new Map(Object.entries({ b1: ["n1"], b2: ["n2", "n3"] })) };
  const all = words(pictured("b / n", 720, [levels("b", 2), { ...levels("n", 3), nested }]));
  expect(all[all.indexOf("b1") + 1]).toBe("n1");
  expect(all).toHaveLength(5);
});

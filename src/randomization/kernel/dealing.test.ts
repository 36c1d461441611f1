// The dealer must list exactly the assignments that brute force does, and sample them with equal chances.
import { expect, test } from "vitest";
import { crossed, dealtLevels, designOf, everyAssignment } from "../../../test/layout-draws.ts";
import { sum } from "../../base/algebra.ts";
import { chiSquareTail } from "../../base/distributions.ts";
import { redrawingOf } from "../redrawing.ts";

const stage = (factors, holder = [], unit = factors) => [factors, holder, unit];
/** Names each level of C after the level of A that it lies in. */
const nest = (rows) => rows.map((row) => ({ ...row, C: row.A + row.C }));

const CASES = {
  "a split-split-plot": {
    rows: crossed({ A: 2, B: 2, C: 2 }),
    settings: { layout: "A / B / C" },
    stages: [stage(["A"]), stage(["B"], ["A"]), stage(["C"], ["A", "B"])],
  },
  "its first stage alone": {
    rows: crossed({ block: 2, A: 3, B: 2, C: 2 }),
    settings: { layout: "A / B / C", block: ["block"], redraw: "a" },
    stages: [stage(["A"], ["block"])],
  },
  "its later stages alone": {
    rows: crossed({ A: 2, B: 2, C: 2 }),
    settings: { layout: "A / B / C", redraw: "b" },
    stages: [stage(["B"], ["A"]), stage(["C"], ["A", "B"])],
  },
  "strips in blocks": {
    rows: crossed({ block: 2, A: 3, B: 2 }),
    settings: { layout: "A * B", block: ["block"] },
    stages: [stage(["A"], ["block"]), stage(["B"], ["block"])],
  },
  "unequally replicated strips": {
    rows: crossed({ A: [0, 0, 1, 1, 1], B: [0, 1, 1, 2] }),
    settings: { layout: "A@Aplot * B@Bplot" },
    stages: [stage(["A"], [], ["Aplot"]), stage(["B"], [], ["Bplot"])],
  },
  "strips, one of them split": {
    rows: crossed({ A: 3, B: 2, C: 3 }),
    settings: { layout: "(A / B) * C" },
    stages: [stage(["A"]), stage(["B"], ["A"]), stage(["C"])],
  },
  "split crossings of strips": {
    rows: crossed({ A: 2, B: 2, C: 2 }),
    settings: { layout: "A * B / C" },
    stages: [stage(["A"]), stage(["B"]), stage(["C"], ["A", "B"])],
  },
  sites: {
    rows: crossed({ site: 2, A: 2, B: 2 }),
    settings: { layout: "A / B", site: ["site"] },
    stages: [stage(["A"], ["site"]), stage(["B"], ["site", "A"])],
  },
  "a stage that was not randomized": {
    rows: crossed({ block: 2, A: 2, B: 2, C: 3 }),
    settings: { layout: "(A / B) * C", block: ["block"], notRandomized: ["C"] },
    stages: [stage(["A"], ["block"]), stage(["B"], ["block", "A"])],
  },
  "a factor that stays while its stage moves": {
    rows: crossed({ A: 2, B: [0, 1, 1], C: 2 }),
    settings: { layout: "A+B@Bplot / C", notRandomized: ["A"], redraw: "a" },
    stages: [stage(["B"], ["A"], ["Bplot"])],
  },
  "a nested factor": {
    rows: crossed({ A: 2, C: 3 }),
    settings: { layout: "A / C" },
    stages: [stage(["A"]), stage(["C"], ["A"])],
    rename: nest,
  },
};

test.each(Object.entries(CASES))("the draws of %s", async (_, { rows, settings, stages, rename = (same) => same }) => {
  const { design } = await designOf(rename(rows), settings);
  const spell = (units) => units.map((unit) => design.factors.map(({ name }) => unit[name]).join()).join(" ");
  const expected = everyAssignment(rows, stages).map((one) => {
    const named = rename(one);
    return spell(Array.from(design.rows, (row) => named[row - 2]));
  });
  const count = expected.length;
  expect(redrawingOf(design, settings.redraw ?? "both").assignments.count).toBe(count);
  const read = dealtLevels(design, settings.redraw);
  expect(read(null, 0, count).map(spell).sort()).toEqual(expected.sort());

  const seen = new Map(expected.map((assignment) => [assignment, 0]));
  const sample = read(7, 0, 30 * count).map(spell);
  for (const assignment of sample) seen.set(assignment, seen.get(assignment) + 1);
  expect(seen.size).toBe(count);
  const p = chiSquareTail(sum([...seen.values()].map((times) => (times - 30) ** 2 / 30)), count - 1);
  expect(Math.min(p, 1 - p)).toBeGreaterThan(0.001);
  expect(read(7, 201, 23).map(spell)).toEqual(sample.slice(201, 224));
});

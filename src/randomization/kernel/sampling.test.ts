// Every assignment must be equally likely. The kernel is asked for sums of marker values, which reveal who was drawn.
import { expect, test } from "vitest";
import { experimentOf } from "../../../test/experiments.ts";
import { range, sum } from "../../base/algebra.ts";
import { chiSquareTail } from "../../base/distributions.ts";
import { assignmentsOf } from "../assignments.ts";
import { Workbench } from "../compiler/workbench.ts";
import { Kernel } from "./kernel.ts";
import { aliasRow } from "./tables.ts";
import { logWays } from "./ways.ts";

const BOTH = { redrawA: true, redrawB: true };
const chiSquare = (observed, expected) => sum(observed.map((count, at) => (count - expected[at]) ** 2 / expected[at]));
const choose = (n, k) => (k < 0 || k > n ? -Infinity : logWays(Int32Array.of(k, n - k)));
const hypergeometric = (population, chosen, size, count) =>
  Math.exp(choose(chosen, count) + choose(population - chosen, size - count) - choose(population, size));

/** A kernel whose outputs spell each draw's assignment: which units are in each cell. */
function spellingKernel(plots) {
  const experiment = experimentOf(plots);
  const [spec] = Workbench.build(experiment, (bench) => {
    const { program, slots, dimensions } = bench;
    const marker = bench.unitVariable("marker", (unit) => 2 ** unit);
    for (const cell of range(dimensions.cells)) {
      const b = cell % dimensions.levelsB;
      const size = bench.plotVariable(`size ${b}`, (plot) => plots[plot].sizes[b]);
      const members = slots.filter(({ level }) => level === Math.floor(cell / dimensions.levelsB));
      program.output(program.sum(members.map((slot) => [1, bench.mean(slot, b, size), bench.mean(slot, b, marker)])));
    }
  });
  const kernel = new Kernel(spec);
  const spell = (source, first, count) => {
    const rows = kernel.collect(source, first, count);
    return range(count).map((draw) => rows.map((row) => Math.round(row[draw])).join());
  };
  return { spell, count: assignmentsOf(spec.shape, "both").count };
}

test.each([
  [
    "two levels",
    [
      [1, 2],
      [2, 2],
      [1, 1],
      [3, 1],
    ].map((sizes, plot) => ({ a: plot % 2, sizes })),
    6 * 3 * 6 * 2 * 4,
  ],
  [
    "three levels",
    [
      [1, 2, 1],
      [1, 1, 1],
      [2, 1, 2],
    ].map((sizes, plot) => ({ a: plot % 2, sizes })),
    3 * 12 * 6 * 30,
  ],
  [
    "single units in blocks",
    [0, 1, 1, 0, 1].map((a, plot) => ({ a, block: Number(plot > 2), sizes: [1, 1] })),
    3 * 2 * 32,
  ],
  ["single units of four levels", [0, 1].map((a) => ({ a, sizes: [1, 1, 1, 1] })), 2 * 24 * 24],
  [
    "several masks",
    [
      [33, 2],
      [1, 1],
    ].map((sizes, a) => ({ a, sizes })),
    2 * 595 * 2,
  ],
  [
    "a lopsided whole-plot",
    [
      [1, 30],
      [2, 2],
    ].map((sizes, a) => ({ a, sizes })),
    2 * 31 * 6,
  ],
])("sampling is uniform over the enumerated assignments: %s", (_, plots, assignments) => {
  const { spell, count } = spellingKernel(plots);
  expect(count).toBe(assignments);
  const seen = new Map(spell({ ...BOTH, seed: null }, 0, count).map((assignment) => [assignment, 0]));
  expect(seen.size).toBe(count);
  const draws = 40 * count;
  for (const assignment of spell({ ...BOTH, seed: 7 }, 0, draws)) seen.set(assignment, seen.get(assignment) + 1);
  expect(seen.size).toBe(count);
  const p = chiSquareTail(chiSquare([...seen.values()], Array(count).fill(40)), count - 1);
  expect(Math.min(p, 1 - p)).toBeGreaterThan(0.001);
});

test.each([7, null])("a draw does not depend on where its batch starts (seed %s)", (seed) => {
  const { spell } = spellingKernel(
    [
      [20, 3],
      [1, 21],
      [2, 2],
    ].map((sizes, plot) => ({ a: plot % 2, sizes })),
  );
  const whole = spell({ ...BOTH, seed }, 0, 3000);
  expect([
    ...spell({ ...BOTH, seed }, 0, 1),
    ...spell({ ...BOTH, seed }, 1, 1233),
    ...spell({ ...BOTH, seed }, 1234, 1766),
  ]).toEqual(whole);
});

/** How many units of each marked set get level 0 of B, in one large whole-plot, draw by draw. */
function markedCounts(sizes, sets, draws) {
  const experiment = experimentOf([
    { a: 0, sizes },
    { a: 1, sizes: sizes.map(() => 2) },
  ]);
  experiment.unitLevel.subarray(0, sum(sizes)).sort();
  const [spec] = Workbench.build(experiment, (bench) => {
    for (const [index, isMarked] of sets.entries()) {
      const marker = bench.unitVariable(`set ${index}`, (unit, plot) => (plot === 0 ? Number(isMarked(unit)) : unit));
      bench.program.output(bench.program.sum([[sizes[0], bench.mean(bench.slots[0], 0, marker)]]));
    }
  });
  return new Kernel(spec)
    .collect({ redrawA: false, redrawB: true, seed: 3 }, 0, draws)
    .map((row) => row.map(Math.round));
}

const LARGE = [[[37, 100]], [[70, 1237]], [[600, 1064]], [[9, 700]], [[15, 40, 400]]];

test.each(LARGE)("every unit of a whole-plot split %j is included equally often", (sizes) => {
  const [total, draws] = [sum(sizes), 6000];
  const included = markedCounts(
    sizes,
    range(total).map((marked) => (unit) => unit === marked),
    draws,
  ).map(sum);
  const share = sizes[0] / total;
  expect(sum(included)).toBe(draws * sizes[0]);
  const statistic = (chiSquare(included, Array(total).fill(draws * share)) * (total - 1)) / (total * (1 - share));
  const p = chiSquareTail(statistic, total - 1);
  expect(Math.min(p, 1 - p)).toBeGreaterThan(0.001);
});

test.each(LARGE)("any set of units of a whole-plot split %j has a hypergeometric count", (sizes) => {
  const [total, draws] = [sum(sizes), 200_000];
  const sets = [
    (unit) => unit < 9,
    (unit) => unit < total / 2,
    (unit) => unit >= total - 16,
    (unit) => unit % 16 === 3,
  ];
  for (const [index, counts] of markedCounts(sizes, sets, draws).entries()) {
    const size = range(total).filter(sets[index]).length;
    const observed = new Float64Array(size + 1);
    for (const count of counts) observed[count]++;
    const expected = range(size + 1).map((count) => draws * hypergeometric(total, sizes[0], size, count));
    const common = range(size + 1).filter((count) => expected[count] > 10);
    const statistic = chiSquare(
      common.map((count) => observed[count]),
      common.map((count) => expected[count]),
    );
    expect(chiSquareTail(statistic, common.length)).toBeGreaterThan(0.0005);
  }
});

test.each([
  [32, 1, 16],
  [32, 30, 16],
  [512, 200, 16],
  [77, 30, 13],
  [5003, 300, 11],
])(
  "the alias row for %i units, %i chosen and %i looked at is right to 1e-8, and never gives an impossible count",
  (population, chosen, size) => {
    const masses = new Float64Array(32);
    for (const [bucket, entry] of aliasRow(population, chosen, size).entries()) {
      const kept = ((entry ^ (2 ** 31)) >>> 5) / 2 ** 27;
      masses[bucket] += kept / 32;
      masses[entry & 31] += (1 - kept) / 32;
    }
    for (const [count, mass] of masses.entries()) {
      const exact = hypergeometric(population, chosen, size, count);
      expect(Math.abs(mass - exact)).toBeLessThanOrEqual(exact === 0 ? 0 : 1e-8);
    }
  },
);

// The sums are release 0.1.0's. The largest case has ten million masks, so some of their random words are rejected.
test.each([
  [[3, 7], 7, 4859336],
  [[40, 35], 1, 9129385],
  [[40, 35], 3, 27155789],
  [[7000, 9005], 1, 1557797746],
])("a seed keeps its draws in groups of %j, with %i features", (sizes, features, released) => {
  const sets = range(features).map((set) => (unit) => (unit * (set + 2)) % 11 < 5);
  const rows = markedCounts(sizes, sets, 10_001);
  expect(sum(rows.map((row, set) => sum(row.map((count, draw) => count * (((draw + set) % 97) + 1)))))).toBe(released);
});

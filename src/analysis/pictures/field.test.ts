import { expect, test } from "vitest";
import { read } from "../../../test/tables.ts";
import { range } from "../../base/algebra.ts";
import { buildDesign } from "../../design/build-design.ts";
import { FittedDesign } from "../fits/fitted-design.ts";
import { DEFAULT_SETTINGS } from "../settings/settings-table.ts";
import { fieldOf } from "./field.ts";
import { tryLayout } from "./layout-trial.ts";

/** Simulated: a block to each row of the field, measured in two years. Column 4 is an alley. */
const ROWS = [
  ["year", "block", "row", "col", "plot", "water", "seed", "mass"],
  ...range(36).map((at) => {
    const [year, row, place] = [2020 + Math.floor(at / 18), Math.floor(at / 6) % 3, at % 6];
    const half = Math.floor(place / 3);
    return [
      year,
      `B${row}`,
      row + 1,
      place + 1 + half,
      `p${row}${half}`,
      `w${(half + row) % 2}`,
      `s${(place + row) % 3}`,
      50 + Math.sin(at * at),
    ];
  }),
];
const SETTINGS = {
  ...DEFAULT_SETTINGS,
  outcome: "mass",
  layout: "(water@plot / seed) * year",
  block: ["block"],
  notRandomized: ["year"],
};

test("each unit stands at the place of its row, on a map for each year", async () => {
  const table = await read(ROWS.toSpliced(5, 1));
  const fitted = new FittedDesign(buildDesign(table, SETTINGS));
  const { axes, sheets, units, outlines, factors } = fieldOf(table, fitted, ["row", "col"]);
  expect(sheets).toEqual(["year 2020", "year 2021"]);
  expect(axes[1].levels).toEqual(["1", "2", "3", "4", "5", "6", "7"]);
  expect(outlines.slice(0, 2)).toEqual(["block", "plots of water"]);
  expect(units).toHaveLength(35);
  for (const { sheet, place, levels, outcome } of units) {
    const own = ROWS.find(
      ([year, , row, col]) => year === 2020 + sheet && row === place[0] + 1 && col === place[1] + 1,
    );
    expect([factors[0].levels[levels[0]], factors[1].levels[levels[1]]]).toEqual(own.slice(5, 7));
    expect(outcome).toBeCloseTo(own[7], 10);
  }
  expect(() => fieldOf(table, fitted, ["row", "water"])).toThrow("a place of its own");
});

test("a trial tells a plot's name from its replication", async () => {
  const table = await read(ROWS);
  const [blocked, free] = [["block"], []].map((block) => tryLayout(table, { ...SETTINGS, block }));
  expect([blocked, free].map(({ factors }) => factors[0].once)).toEqual([true, false]);
  expect(blocked.strata[0]).toMatchObject({ units: 6, df: 2, terms: ["water"] });
});

import { expect, test } from "vitest";
import { build } from "../../../test/tables.ts";
import { wholePlotsOf } from "../../estimation/design-based/whole-plots.ts";
import { drawnGroups } from "./design.ts";
import { backgroundPlots } from "./interaction.ts";

/** Whole-plot w has one unit at the first level of seed, and 1 + w % 5 at the second. A unit's outcome is its index. */
async function designOf(plots: number, blockSize?: number) {
  const units = [...Array(plots).keys()].flatMap((plot) =>
    ["old", ...Array(1 + (plot % 5)).fill("young")].map((seed) => [
      blockSize ? Math.floor(plot / blockSize) : 0,
      plot,
      ["dry", "wet"][plot % 2],
      seed,
    ]),
  );
  const rows = [["block", "plot", "water", "seed", "yield"], ...units.map((unit, index) => [...unit, index])];
  return wholePlotsOf((await build(rows, { block: blockSize ? ["block"] : [] })).design);
}

test("whole-plot means are taken within each level", async () => {
  expect([...(await designOf(4)).groupMean].map((mean) => Number(mean.toFixed(9)))).toEqual([
    0, 1, 2, 3.5, 5, 7, 9, 11.5,
  ]);
});

test("a small design is drawn whole: by level, largest first", async () => {
  expect(drawnGroups(await designOf(6))).toEqual([
    { label: "dry", plots: [4, 2, 0] },
    { label: "wet", plots: [3, 1, 5] },
  ]);
});

test.each([undefined, 2])(
  "20,000 whole-plots are drawn as a sample of every size and level (blocks of %s)",
  async (blockSize) => {
    const design = await designOf(20_000, blockSize);
    const drawn = drawnGroups(design).flatMap(({ plots }) => plots);
    expect(drawn.length).toBeLessThanOrEqual(204);
    expect(new Set(drawn.map((plot) => `${design.plotLevel[plot]} ${design.dimensions.plotSize[plot]}`)).size).toBe(10);
    expect(backgroundPlots(design).flat()).toHaveLength(200);
  },
);

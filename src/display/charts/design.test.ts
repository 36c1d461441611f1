import { expect, test } from "vitest";
import { type Overview, overviewOf } from "../../analysis/pictures/overview.ts";
import { drawnGroups } from "./design.ts";
import { backgroundPlots } from "./interaction.ts";

/** Whole-plot w has one unit at the first level of seed, and 1 + w % 5 at the second. A unit's outcome is its index. */
function designOf(plots: number, blockSize?: number): Overview {
  const all = [...Array(plots).keys()];
  const units = all.map((plot) => [0, ...Array<number>(1 + (plot % 5)).fill(1)]);
  const plotStart = [0];
  for (const own of units) plotStart.push(plotStart[plotStart.length - 1] + own.length);
  return overviewOf({
    outcomeName: "yield",
    factorA: { name: "water", levels: ["dry", "wet"], baseline: 0 },
    factorB: { name: "seed", levels: ["old", "new"], baseline: 0 },
    blocks: blockSize ? { name: "block", labels: all.slice(0, plots / blockSize).map(String) } : null,
    wholePlots: { name: "plot", labels: all.map(String) },
    plotBlock: Int32Array.from(all, (plot) => (blockSize ? Math.floor(plot / blockSize) : 0)),
    plotLevel: Int32Array.from(all, (plot) => plot % 2),
    plotStart: Int32Array.from(plotStart),
    unitLevel: Int32Array.from(units.flat()),
    outcome: Float64Array.from(units.flat().keys()),
    covariates: [],
  });
}

test("whole-plot means are taken within each level", () => {
  expect([...designOf(4).groupMean].map((mean) => Number(mean.toFixed(9)))).toEqual([0, 1, 2, 3.5, 5, 7, 9, 11.5]);
});

test("a small design is drawn whole: by level, largest first", () => {
  expect(drawnGroups(designOf(6))).toEqual([
    { label: "dry", plots: [4, 2, 0] },
    { label: "wet", plots: [3, 1, 5] },
  ]);
});

test.each([undefined, 2])(
  "20,000 whole-plots are drawn as a sample of every size and level (blocks of %s)",
  (blockSize) => {
    const design = designOf(20_000, blockSize);
    const drawn = drawnGroups(design).flatMap(({ plots }) => plots);
    expect(drawn.length).toBeLessThanOrEqual(204);
    expect(new Set(drawn.map((plot) => `${design.plotLevel[plot]} ${design.dimensions.plotSize[plot]}`)).size).toBe(10);
    expect(backgroundPlots(design).flat()).toHaveLength(200);
  },
);

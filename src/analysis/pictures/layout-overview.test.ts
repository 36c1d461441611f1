import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { opened } from "../../../test/tables.ts";
import { layoutPlanChart } from "../../display/charts/layout-plan.ts";
import { CHART_COLOURS } from "../../display/charts/look.ts";
import { panelMeans } from "../../display/selection/panel-means.ts";
import { layoutOverviewOf } from "./layout-overview.ts";

async function overview(text, layout, block = ["block"]) {
  const { fitted } = await opened(new TextEncoder().encode(text), "trial.csv", { outcome: "yield", layout, block });
  return layoutOverviewOf(fitted);
}

const example = (name) => readFileSync(`public/examples/simulated-${name}.csv`, "utf8");
const overlap = (one, other) => Math.max(0, Math.min(one[1], other[1]) - Math.max(one[0], other[0]));

test.each([
  "irrigation / nitrogen / variety",
  "irrigation / nitrogen * variety",
  "(irrigation / nitrogen) * variety",
  "irrigation * nitrogen * variety",
  "irrigation+nitrogen / variety",
  "irrigation+nitrogen+variety",
])("the plan of %s covers each block once", async (layout) => {
  const { bands } = await overview(example("split-split"), layout);
  expect(bands.map(({ tiles }) => tiles.length)).toEqual([27, 27, 27, 27]);
  for (const { tiles } of bands) {
    const shared = tiles.flatMap((one) => tiles.map((other) => overlap(one.x, other.x) * overlap(one.y, other.y)));
    expect(shared.reduce((sum, area) => sum + area)).toBeCloseTo(1, 12);
  }
});

test("strips run right across their block, and the lost plot is marked where they meet", async () => {
  const layout = await overview(example("strips"), "tillage * lime");
  for (const { tiles } of layout.bands)
    for (const { levels, x, y } of tiles) expect([3 * x[0], 4 * y[0]].map(Math.round)).toEqual(levels);
  const lost = layout.bands.flatMap(({ label, tiles }) =>
    tiles
      .filter(({ isLost }) => isLost)
      .map(({ levels }) => [label, ...levels.map((level, at) => layout.factors[at].levels[level])]),
  );
  expect(lost).toEqual([["2", "direct", "4"]]);
  expect(layoutPlanChart(layout, { ...CHART_COLOURS.light, width: 500 }).data.at(-1).x).toHaveLength(1);
});

test("a lost plot in a good block does not drag its treatment's mean down", async () => {
  const rows = [0, 1, 2, 3].flatMap((block) =>
    [0, 1].flatMap((water) =>
      [0, 1, 2].map((seed) => [`b${block}`, `w${water}`, `s${seed}`, 100.5 * block + 10 * water + seed]),
    ),
  );
  const layout = await overview(["block,water,seed,yield", ...rows.slice(0, -1)].join("\n"), "water / seed");
  const means = panelMeans(layout, { across: 1, lines: 0 });
  expect(means.map(({ mean }) => Number((mean - 150.75).toFixed(6)) + 0)).toEqual([0, 1, 2, 10, 11, 12]);
  expect(means.at(-1).units).toBe(3);
});

test("a design too large to draw gives a sample that holds its lost plot", async () => {
  const rows = Array.from({ length: 400 }, (_, at) => [
    `b${at >> 2}`,
    `w${at & 1}`,
    `s${(at >> 1) & 1}`,
    Math.sin(at * at).toFixed(3),
  ]);
  const { bands } = await overview(["block,water,seed,yield", ...rows.toSpliced(149, 1)].join("\n"), "water / seed");
  expect(bands).toHaveLength(12);
  expect(bands.filter(({ tiles }) => tiles.some(({ isLost }) => isLost)).map(({ label }) => label)).toEqual(["b37"]);
});

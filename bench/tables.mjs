// Simulated tables in the shapes of real experiments. Each function writes one, once, and returns its path.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runnerImport } from "vite";
import { fromRoot, scratch } from "./inputs.mjs";

const source = async (path) => (await runnerImport(fromRoot(path), { configFile: false })).module;
const { Random } = await source("src/base/random.ts");
const { countRows, countTable } = await source("test/count-rows.ts");
const { csvOf, simulatedTrial } = await source("test/trials.ts");

function written(name, text) {
  const path = join(scratch, `${name}.csv`);
  if (!existsSync(path)) writeFileSync(path, text());
  return path;
}

/** Two levels of b in each whole-plot, and two covariates. `plots` lists { a, size, treated }. */
function twoStage(plots, random) {
  const lines = ["plot,a,b,x1,x2,y"];
  for (const [plot, { a, size, treated }] of plots.entries()) {
    const site = random.normal();
    for (let unit = 0; unit < size; unit++) {
      const [b, x1, x2] = [Number(unit < treated), random.normal(site), random.normal()];
      const y = random.normal(10 + site + x1 + x2 / 2 + b / 50);
      lines.push([plot, a, b, ...[x1, x2, y].map((value) => value.toFixed(3))].join());
    }
  }
  return `${lines.join("\n")}\n`;
}

/** Three whole-plots in every ten are treated. Sizes vary by half either way. */
export function makeTable(count, meanSize) {
  return written(`${count}x${meanSize}`, () => {
    const random = new Random(1);
    const plots = Array.from({ length: count }, (_, plot) => {
      const size = Math.max(4, Math.round(meanSize * (0.5 + random.uniform())));
      return { a: Number(plot % 10 < 3), size, treated: Math.max(2, Math.round((size * (1 + random.uniform())) / 4)) };
    });
    return twoStage(plots, random);
  });
}

/** As the paper's: 1,142 neurons in 14 mice on three diets. */
export function neurons() {
  const sizes = [74, 13, 152, 96, 41, 120, 58, 83, 135, 29, 104, 67, 91, 79];
  const plots = sizes.map((size, mouse) => ({
    a: mouse % 3,
    size,
    treated: Math.round(size * (0.4 + (mouse % 5) / 20)),
  }));
  return written("neurons", () => twoStage(plots, new Random(2)));
}

/** Returns the path and the settings of a trial in blocks, less `lost` plots. */
export function trial(layout, levels, blocks, lost = 0) {
  const name = `${Object.values(levels).join("x")}-${layout.length}-${blocks}-${lost}`;
  const path = written(name, () => {
    const rows = simulatedTrial(layout, levels, { blocks });
    // Each gap falls in another treatment, so that no cell is emptied.
    const cells = rows.length / blocks;
    const gaps = new Set(
      Array.from(
        { length: lost },
        (_, gap) => ((gap + Math.floor(gap / cells)) % blocks) * cells + ((7 * gap) % cells),
      ),
    );
    return csvOf(rows.filter((_, row) => !gaps.has(row)));
  });
  return { path, given: { outcome: "y", layout, block: ["block"] } };
}

export const barley = () => trial("A / B", { A: 2, B: 70 }, 4);

/** People at 6 visits, with a spread that grows. This share of them drops out. */
export function visits(people, share) {
  return written(`visits-${people}-${share}`, () => {
    const random = new Random(3);
    const rows = Array.from({ length: people }, (_, id) => {
      const [seen, level] = [random.uniform() < share ? 1 + random.below(5) : 6, random.normal(50)];
      return Array.from({ length: seen }, (_, visit) => [
        id,
        id % 2,
        visit,
        random.normal(level, 1 + visit / 2).toFixed(2),
      ]);
    });
    return ["id,arm,visit,y", ...rows.flat()].join("\n");
  });
}

/** Overdispersed counts of 3 × 3 treatments in 20 blocks. */
export const counted = () => written("counts", () => countTable(countRows({ mean: 8, unitSd: 0.4, blocks: 20 }, 1)));

/** 3 × 4 treatments in 6 blocks. */
export function manyTraits(traits) {
  return written(`traits-${traits}`, () => {
    const random = new Random(4);
    const names = Array.from({ length: traits }, (_, trait) => `t${trait}`);
    const rows = simulatedTrial("A / B", { A: 3, B: 4 }, { blocks: 6 }).map(({ y, ...labels }) => ({
      ...labels,
      ...Object.fromEntries(names.map((name) => [name, random.normal(Number(y)).toFixed(2)])),
    }));
    return csvOf(rows);
  });
}

// Writes the two simulated examples in public/examples. It is seeded, so every run writes the same bytes.
import { writeFileSync } from "node:fs";
import { runnerImport } from "vite";

const { Random } = (await runnerImport("./src/base/random.ts", { configFile: false })).module;

/** Each label as many times as its count, in random order. */
function allocate(random, counts) {
  return random.shuffle(Object.entries(counts).flatMap(([label, count]) => Array(count).fill(label)));
}

/** Mice that yield many cells have larger cells, a larger share knocked down and a larger effect, which biases ols. */
function laboratory() {
  const random = new Random(11);
  const dietEffect = { control: 0, "fish oil": 3, "high fat": 14 };
  const rows = allocate(random, { control: 6, "fish oil": 6, "high fat": 6 }).flatMap((diet, mouse) => {
    const scale = ((mouse * 7) % 18) / 17;
    const cells = Math.round(8 * 30 ** scale);
    const knockedDown = Math.round(cells * (0.25 + 0.5 * scale));
    const level = random.normal(80 + 18 * scale, 4) + dietEffect[diet];
    const geneEffect = random.normal(6 + 8 * scale, 2) + (diet === "high fat" ? 7 : 0);
    return allocate(random, { control: cells - knockedDown, knockdown: knockedDown }).map((gene) => {
      const area = random.normal(level + (gene === "knockdown" ? geneEffect : 0), 12);
      return [`M${String(mouse + 1).padStart(2, "0")}`, diet, gene, area.toFixed(1)];
    });
  });
  return [["mouse", "diet", "gene", "cell_area"], ...rows];
}

/** Earlier savings predict later ones well, so adjusting for them narrows the intervals. */
function survey() {
  const random = new Random(12);
  const regionEffect = { coast: 12, hills: -8, plain: 0 };
  const rows = allocate(random, { none: 90, "savings group": 70 }).flatMap((programme, village) => {
    const households = 8 + random.below(17);
    const reminded = Math.round(households * (0.3 + 0.3 * random.uniform()));
    const region = Object.keys(regionEffect)[random.below(3)];
    const wealth = random.normal(200, 28);
    const inGroup = programme !== "none";
    const level = random.normal(regionEffect[region], 9) + (inGroup ? 11 : 0);
    return allocate(random, { none: households - reminded, text: reminded }).map((reminder) => {
      const size = 1 + random.below(4) + random.below(4);
      const before = random.normal(wealth, 38);
      const effect = reminder === "text" ? (inGroup ? 7 : 3) : 0;
      const savings = random.normal(50 + 0.85 * before - 3 * size + level + effect, 24);
      const name = `V${String(village + 1).padStart(3, "0")}`;
      return [name, region, programme, reminder, size, before.toFixed(0), savings.toFixed(0)];
    });
  });
  return [["village", "region", "programme", "reminder", "household_size", "savings_before", "savings"], ...rows];
}

for (const [name, rows] of Object.entries({ lab: laboratory(), survey: survey() })) {
  writeFileSync(new URL(`../public/examples/simulated-${name}.csv`, import.meta.url), `${rows.join("\n")}\n`);
}

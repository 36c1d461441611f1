import { analyse } from "../../src/analysis/analyses.ts";
import { checksOf } from "../../src/analysis/notes/checks.ts";
import { Pipeline } from "../../src/analysis/pipeline.ts";
import { DEFAULT_SETTINGS } from "../../src/analysis/settings/settings-table.ts";
import { Random } from "../../src/base/random.ts";

const settings = { ...DEFAULT_SETTINGS, outcome: "y", factorA: "a", factorB: "b", wholePlot: ["plot"] };

async function timed(work) {
  const start = process.cpuUsage();
  const value = await work();
  return [value, (process.cpuUsage(start).user / 1e6).toFixed(2)];
}

for (const slip of [0, 100]) {
  const [random, lines] = [new Random(1), ["plot,a,b,y"]];
  for (let plot = 0; lines.length < 1e6; plot++) {
    const [level, size] = [random.normal(20), 500 + random.below(1000)];
    for (let unit = 0; unit < size; unit++) {
      const y = random.normal(level) + (lines.length === 777 ? slip : 0);
      lines.push(`p${plot},a${plot % 2},b${random.below(2)},${y.toFixed(3)}`);
    }
  }
  const pipeline = new Pipeline(new TextEncoder().encode(lines.join("\n")), "large.csv");
  const [fitted, rest] = await timed(async () => {
    const design = await pipeline.design(settings);
    analyse(design, settings, ["auto"]);
    return design;
  });
  const [{ suspects }, checks] = await timed(() => checksOf(fitted));
  console.log(`Slip of ${slip}: reading and estimates ${rest} s, checks ${checks} s, ${suspects.length} named`);
}

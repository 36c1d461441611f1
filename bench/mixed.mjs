// Fits a second of the mixed model, with every term's test and effects, beside lmerTest.
import { readFileSync } from "node:fs";
import { mixedPeer } from "./baselines.mjs";
import { runCommand } from "./command.mjs";
import { nodeEngine } from "./engine/runners.mjs";
import { inRounds, printRatios, ROUNDS } from "./inputs.mjs";
import { trial } from "./tables.mjs";

const SPLIT_STRIP = "y ~ block + A * B * C + (1 | block:A) + (1 | block:A:B) + (1 | block:A:C)";
const SPLIT_SPLIT = "y ~ block + A * B * C + (1 | block:A) + (1 | block:A:B)";

export async function benchMixed() {
  const { timeMixed } = await nodeEngine();
  const ours =
    ({ path, given }) =>
    async () =>
      1 / (await timeMixed({ text: readFileSync(path, "utf8"), given }));
  const [strips, longer] = [4, 40].map((blocks) => trial("A / B * C", { A: 4, B: 2, C: 5 }, blocks, 6));
  const apples = trial("A / B / C", { A: 3, B: 4, C: 2 }, 5, 28);
  const genotypes = trial("A / B", { A: 247, B: 2 }, 2, 30);
  // As the peer is, ours is timed after a first run.
  await ours(strips)();
  const rates = await inRounds({
    "split-strip, 6 of 160 lost": ours(strips),
    "split-strip, R": () => 1 / mixedPeer(strips.path, SPLIT_STRIP),
    "split-split, 28 of 120 lost": ours(apples),
    "split-split, R": () => 1 / mixedPeer(apples.path, SPLIT_SPLIT),
    "494 combinations": ours(genotypes),
    "494 combinations, R with Satterthwaite": () =>
      1 / mixedPeer(genotypes.path, "y ~ block + A * B + (1 | block:A)", "Satterthwaite"),
    "split-strip, ten times the blocks": ours(longer),
  });
  console.log(`Mixed models a second, with Kenward–Roger: the median and the range of ${ROUNDS} rounds`);
  printRatios(rates, [
    ["split-strip, 6 of 160 lost", "split-strip, R", 10],
    ["split-split, 28 of 120 lost", "split-split, R", 10],
    ["494 combinations", "494 combinations, R with Satterthwaite", 4],
    ["split-strip, ten times the blocks", "split-strip, 6 of 160 lost", 1 / 12],
  ]);
  const flags = "--outcome y --block block --model-based --draws 0 --json".split(" ");
  const { peak } = runCommand(["analyze", genotypes.path, "--layout", genotypes.given.layout, ...flags]);
  console.log(`The whole command on 494 combinations peaks at ${Math.round(peak)} MB. The target is under 1,000.`);
}

// How often the note on unequal spreads and the caveats appear, where they should and where they should not.
import { inBlocks, manyTrials, unblocked, withEffects, withWildLevel } from "../test/verdict-trials.ts";
import { printHead, printRow } from "./common.mjs";
import { byTerm, rate, written } from "./rates.mjs";

const noted = (trials) => written([rate(trials, ({ notes }) => notes.some(({ code }) => code === "unequal-spreads"))]);

printHead(["Design", "Note, equal spreads", "Note, wild level of A", "Note, wild level of B", "Check contradicts"]);
for (const [name, trial] of [
  ["3 × 4, 4 blocks", inBlocks(4, 3, 4)],
  ["3 × 3, 6 blocks", inBlocks(6, 3, 3)],
  ["2 × 3, 5 replicates", unblocked(5, 2, 3)],
]) {
  const clean = await manyTrials(withEffects(trial), 300, { draws: 199 });
  printRow([
    name,
    noted(clean),
    noted(await manyTrials(withWildLevel(trial, "A"), 150, { draws: 0 })),
    noted(await manyTrials(withWildLevel(trial, "B"), 150, { draws: 0 })),
    written(byTerm(clean, ({ verdict }) => /own spread/.test(verdict.caveat))),
  ]);
}

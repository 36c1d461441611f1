// How the time and the memory of a whole analysis grow with the blocks, in each kind of layout.
import { runCommand } from "./command.mjs";
import { ROUNDS, spreadOf } from "./inputs.mjs";
import { trial } from "./tables.mjs";

const LAYOUTS = {
  "split-plot, 4 × 6": ["A / B", { A: 4, B: 6 }, 0],
  "strip-plot, 4 × 5": ["A * B", { A: 4, B: 5 }, 0],
  "split-split-plot, 5 × 3 × 3": ["A / B / C", { A: 5, B: 3, C: 3 }, 0],
  "split-strip-plot, 4 × 2 × 5, 6 lost": ["A / B * C", { A: 4, B: 2, C: 5 }, 6],
};
const BLOCKS = [20, 200, 2000];
const ANALYSIS = "--outcome y --block block --model-based --draws 1000 --workers 1 --json".split(" ");

const analyse = ({ path, given }) => runCommand(["analyze", path, "--layout", given.layout, ...ANALYSIS]);

export function benchBlocks() {
  console.log(
    `The whole command, with the mixed model and 1,000 draws, in ${ROUNDS} rounds. The target is 12 or less.`,
  );
  const rows = Object.entries(LAYOUTS).flatMap(([name, [layout, levels, lost]]) => {
    const tables = BLOCKS.map((blocks) => trial(layout, levels, blocks, lost));
    const rounds = Array.from({ length: ROUNDS }, () => tables.map(analyse));
    return BLOCKS.map((blocks, at) => ({
      layout: name,
      blocks,
      seconds: spreadOf(rounds.map((runs) => runs[at].seconds)),
      "peak MB": spreadOf(rounds.map((runs) => runs[at].peak)),
      ...(at > 0 && {
        "time grows": spreadOf(rounds.map((runs) => runs[at].seconds / runs[at - 1].seconds)),
        "memory grows": spreadOf(rounds.map((runs) => runs[at].peak / runs[at - 1].peak)),
      }),
    }));
  });
  console.table(rows);
}

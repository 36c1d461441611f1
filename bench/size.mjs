// Times the whole command on large simulated tables under a 1 GB heap, and then the page on the same files.
import { statSync } from "node:fs";
import { runCommand } from "./command.mjs";
import { timePage } from "./size-page.mjs";
import { makeTable } from "./tables.mjs";

const SHAPES = [
  { plots: 100, size: 1000 },
  { plots: 100, size: 10000, inPage: true },
  { plots: 200, size: 10000 },
  { plots: 20000, size: 8, inPage: true },
];
const ANALYSIS = "--covariates x1,x2 --scheme wls.x.L --se CR2 --draws 0 --json".split(" ");
const RUNS = 3;
const MOST_GROWTH = 12;

function timeCommand(path) {
  const runs = Array.from({ length: RUNS }, () => {
    const { stdout, ...cost } = runCommand(["analyze", path, ...ANALYSIS]);
    return { ...cost, rows: JSON.parse(stdout).design.units };
  });
  return runs.sort((x, y) => x.seconds - y.seconds)[RUNS >> 1];
}

export async function benchSize() {
  const tables = SHAPES.map((shape) => ({ ...shape, path: makeTable(shape.plots, shape.size) }));
  const timed = tables.map((table) => ({ ...table, ...timeCommand(table.path) }));
  console.log(`Command line: wls.x.L with CR2, roles guessed, 1 GB heap, median of ${RUNS} runs`);
  console.table(
    timed.map(({ plots, rows, path, seconds, cpu, peak }) => ({
      "whole-plots": plots,
      rows,
      "file MB": Math.round(statSync(path).size / 1e6),
      seconds: Number(seconds.toFixed(2)),
      "processor seconds": Number(cpu.toFixed(2)),
      "peak resident MB": Math.round(peak),
    })),
  );
  const growth = timed[1].seconds / timed[0].seconds;
  console.log(`Ten times the rows take ${growth.toFixed(1)} times as long. The target is ${MOST_GROWTH} or less.`);
  await timePage(tables.filter(({ inPage }) => inPage).map(({ path }) => path));
}

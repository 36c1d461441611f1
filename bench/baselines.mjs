import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fromRoot, scratch } from "./inputs.mjs";

function drawsPerSecond(name, program, words, input) {
  const { stdout } = spawnSync(program, words, { input, encoding: "utf8" });
  const rate = /draws per second: ([\d.]+)/.exec(stdout ?? "")?.[1];
  if (!rate) console.log(`Absent: the ${name}, which did not run.`);
  return rate ? Number(rate) : null;
}

/** Plain C on one thread. `columns` names the whole-plot, both factors and the outcome, all coded from 0. */
export function cBaseline(path, columns, draws) {
  const source = fromRoot("bench/baselines/floor.c");
  const binary = join(scratch, "floor");
  spawnSync("cc", ["-O3", "-march=native", source, "-o", binary, "-lm"]);
  const [header, ...rows] = readFileSync(path, "utf8")
    .trim()
    .split(/[\r\n]+/)
    .map((line) => line.split(","));
  const input = rows.map((row) => columns.map((name) => row[header.indexOf(name)]).join(" ")).join("\n");
  return drawsPerSecond("C baseline (it needs cc)", binary, [draws], input);
}

/** R with estimatr, refitting every draw. */
export function rPeer(path, [wholePlot, a, b, outcome], draws, covariates = []) {
  const script = fromRoot("bench/baselines/peer.R");
  const words = [script, path, outcome, wholePlot, a, b, draws, ...covariates];
  return drawsPerSecond("R peer (it needs R with estimatr)", "Rscript", words);
}

/** Seconds that lmerTest takes for one fit and its table; NaN where it does not run. */
export function mixedPeer(path, ...words) {
  const { stdout } = spawnSync("Rscript", [fromRoot("bench/baselines/mixed-peer.R"), path, ...words], {
    encoding: "utf8",
  });
  return Number(/seconds ([\d.]+)/.exec(stdout ?? "")?.[1]);
}

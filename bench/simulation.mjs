// The paper's whole study, from starting the command to its last byte, beside 500 draws of the R peer.
import { spawnSync } from "node:child_process";
import { rPeer } from "./baselines.mjs";
import { fromRoot, median } from "./inputs.mjs";
import { makeTable } from "./tables.mjs";

const ROUNDS = 3;
const PEER_DRAWS = 500;

function presetSeconds(preset) {
  const started = performance.now();
  const words = [fromRoot("dist/cli.js"), "simulate", "--preset", preset, "--workers", "1", "--json"];
  const { status, stderr } = spawnSync(process.execPath, words, { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return (performance.now() - started) / 1000;
}

export function benchSimulation() {
  const table = makeTable(300, 8);
  const rate = rPeer(table, ["plot", "a", "b", "y"], PEER_DRAWS);
  const peer = rate && PEER_DRAWS / rate;
  console.log(`Seconds for 26,000 fits on one worker, start-up included, median of ${ROUNDS}`);
  console.table(
    ["paper", "paper-varying-x"].map((preset) => {
      const seconds = median(Array.from({ length: ROUNDS }, () => presetSeconds(preset)));
      return {
        preset,
        seconds: seconds.toFixed(2),
        [`${PEER_DRAWS} draws in R`]: peer ? peer.toFixed(2) : "absent",
        verdict: peer ? (seconds < peer ? "met" : "MISSED") : "absent",
      };
    }),
  );
}

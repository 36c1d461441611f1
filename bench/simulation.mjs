// The paper's whole study, from starting the command to its last byte, beside 500 draws of the R peer.
import { rPeer } from "./baselines.mjs";
import { runCommand } from "./command.mjs";
import { inRounds, printRatios, ROUNDS } from "./inputs.mjs";
import { makeTable } from "./tables.mjs";

const FITS = 26_000;

const rateOf = (preset) => FITS / runCommand(["simulate", "--preset", preset, "--workers", "1", "--json"]).seconds;

export async function benchSimulation() {
  const rates = await inRounds({
    paper: () => rateOf("paper"),
    "paper-varying-x": () => rateOf("paper-varying-x"),
    R: () => rPeer(makeTable(300, 8), ["plot", "a", "b", "y"], 500),
  });
  console.log(`Fits a second on one worker, start-up included: the median and the range of ${ROUNDS} rounds`);
  // The whole study should take no longer than R's 500 fits.
  printRatios(
    rates,
    ["paper", "paper-varying-x"].map((preset) => [preset, "R", FITS / 500]),
  );
}

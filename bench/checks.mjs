// The processor time that the checks for wild values and skew add to a million simulated rows.
import { runnerImport } from "vite";
import { fromRoot } from "./inputs.mjs";

export const benchChecks = () => runnerImport(fromRoot("bench/engine/checks.mjs"));

import { Pipeline } from "../../src/analysis/pipeline.ts";
import { DEFAULT_SETTINGS } from "../../src/analysis/settings/settings-table.ts";
import { createNodePool } from "../../src/workers/node/pool.ts";
import { measure } from "./measure.mjs";

export const measureInNode = (work) => measure(createNodePool, work);

/** Seconds for the mixed model of a design that is already built. */
export async function timeMixed({ text, given }) {
  const fitted = await new Pipeline(new TextEncoder().encode(text), "table.csv").design({
    ...DEFAULT_SETTINGS,
    ...given,
  });
  const started = performance.now();
  const { mixed, estimands } = fitted;
  for (const [term, ofTerm] of estimands.ofTerms.entries()) {
    mixed.testOfTerm(term);
    for (const { estimand } of ofTerm) mixed.measure(estimand);
  }
  return (performance.now() - started) / 1000;
}

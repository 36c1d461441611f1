// The size and power of the tests, and the coverage of the intervals, beyond the complete two-factor split-plot.
import { coverage, FAMILY, findableEffects, manyTrials, withEffects } from "../test/verdict-trials.ts";
import { printHead, printRow } from "./common.mjs";
import { chosenRows, rate, rejections } from "./rates.mjs";

const cell = ({ mean, error }) => `${mean.toFixed(1)} ± ${error.toFixed(1)}`;

printHead([
  "Layout",
  "Term",
  "Size, plain F",
  "Size, verdict",
  "Power, plain F",
  "Power, verdict",
  "Short of classical F by",
  "Verdict's intervals",
  "Design-based intervals",
]);
for (const [name, trial] of chosenRows(Object.entries(FAMILY))) {
  const effects = findableEffects(trial);
  const idle = await manyTrials(trial, 600, { quick: true, draws: 199 });
  const active = await manyTrials(withEffects(trial), 400, { quick: true, draws: 999 });
  const estimated = await manyTrials(withEffects(trial), 3000, { draws: 0 });
  for (const [at, { label, designBased }] of estimated[0].terms.entries()) {
    const covers = (kind) => cell(rate(estimated, (analysis) => coverage(analysis, at, effects[at], kind)));
    const tests = [idle, active].flatMap((trials) => ["plain", "verdict"].map((test) => rejections(trials, test)[at]));
    // Without draws the verdict is the classical F's: the mixed model's, where plots are lost.
    const shortfall = rate(
      active,
      ({ terms }, trial) => estimated[trial].terms[at].verdict.found - terms[at].verdict.found,
    );
    printRow([
      at === 0 ? name : "",
      label,
      ...tests.map(cell),
      cell(shortfall),
      covers(),
      designBased ? covers("design-based") : "–",
    ]);
  }
}

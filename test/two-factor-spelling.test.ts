import { expect, test } from "vitest";
import { sources } from "./source-files.ts";

/** Files and folders that may speak of factors A and B. All others work on stages and columns. */
const ALLOWED = [
  // The released settings, their stored forms, and the one module that translates them.
  "base/settings.ts",
  "analysis/settings/settings-table.ts",
  "export/snapshot.ts",
  "ui/state/plan-settings.ts",
  "index.ts",
  "design/roles/two-factor.ts",
  // The released JSON.
  "analysis/result.ts",
  "analysis/released/",
  // Direct and spillover effects, which the JSON places by the levels of its two sides.
  "base/cluster-results.ts",
  "display/charts/saturation.ts",
  "display/manuscript/journal-columns.ts",
  "display/tables/cluster-tables.ts",
  "display/words/two-stage-words.ts",
  "export/report/methods.ts",
  // The paper's two stages: its estimators and their R script, the kernel and the simulations.
  "estimation/design-based/",
  "export/r/scheme-script.ts",
  "randomization/",
  "simulation/",
  // These still read the two-stage view, or its summary in the JSON.
  "analysis/notes/scale-notes.ts",
  "analysis/reported/merge.ts",
  "base/results.ts",
];

const SPELLING = /\b(factor|baseline|levels)[AB]\b/;

test("only the settings, the released JSON and the paper's methods name factors A and B", () => {
  const naming = [...sources].filter(([, text]) => SPELLING.test(text)).map(([file]) => file);
  expect(naming).toContain("src/design/roles/two-factor.ts");
  expect(naming.filter((file) => !ALLOWED.some((path) => file.startsWith(`src/${path}`)))).toEqual([]);
});

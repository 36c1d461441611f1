// A simulated trial in villages, with a covariate `x`, sampling weights `s`, and take-up `took` of the offer B.
import { Pipeline } from "../src/analysis/pipeline.ts";
import { DEFAULT_SETTINGS } from "../src/analysis/settings/settings-table.ts";
import { Random } from "../src/base/random.ts";
import { VILLAGES, villageRows } from "./cluster-trials.ts";
import { csvOf } from "./trials.ts";

export function offeredTrial(trial, given = {}) {
  const random = new Random(4);
  const rows = villageRows(trial, 11);
  const text = csvOf(
    rows.map((row) => {
      const [x, took] = [random.normal(), Number(random.uniform() < (row.B === 0 ? 0.1 : 0.75))];
      return { ...row, y: row.y + x + took, x, took, s: 1 + random.below(4) };
    }),
  );
  const block = trial.blocks.length > 1 ? ["block"] : [];
  const settings = { ...DEFAULT_SETTINGS, ...VILLAGES, block, draws: 0, ...given };
  return { text, settings, pipeline: new Pipeline(new TextEncoder().encode(text), "trial.csv") };
}

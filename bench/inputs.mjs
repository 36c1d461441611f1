// What every benchmark shares: paths, a scratch folder, and how rounds are summed up.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** A folder that goes when the process ends. */
export const scratch = mkdtempSync(join(tmpdir(), "splitplot-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** "2.1 (1.9–2.4)": the median of the rounds, and their range. */
export function spreadOf(values) {
  if (!values.every((value) => value > 0 && Number.isFinite(value))) return "absent";
  const shown = (value) => Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 4 });
  return `${shown(median(values))} (${shown(Math.min(...values))}–${shown(Math.max(...values))})`;
}

/** Runs each entry once a round, so that a slow spell of the machine falls on all alike. */
export async function inRounds(entries) {
  const results = Object.fromEntries(Object.keys(entries).map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, run] of Object.entries(entries)) results[name].push(await run());
  return results;
}

/** A row for each [work, baseline, least ratio]. Ratios are taken round by round. */
export function printRatios(results, targets) {
  console.table(
    targets.map(([work, against, target]) => {
      const ratios = results[work].map((value, round) => value / results[against]?.[round]);
      const ratio = spreadOf(ratios);
      const verdict = ratio === "absent" ? ratio : median(ratios) >= target ? "met" : "MISSED";
      return { work, result: spreadOf(results[work]), against, ratio, target, verdict };
    }),
  );
}

import { Random } from "../src/base/random.ts";

type Row = Record<string, string | number>;

/** A simulated table of every combination, with an error for each size of plot that `strata` names. */
export function simulated(
  levels: Record<string, (string | number)[]>,
  strata: string[][],
  mean: (row: Row) => number,
): string {
  const random = new Random(5);
  const errors = new Map<string, number>();
  const errorOf = (key: string): number => errors.get(key) ?? errors.set(key, random.normal(0, 0.5)).get(key) ?? 0;
  let rows: Row[] = [{}];
  for (const [name, own] of Object.entries(levels))
    rows = rows.flatMap((row) => own.map((level) => ({ ...row, [name]: level })));
  const lines = rows.map((row) => {
    const shared = strata.reduce((sum, names) => sum + errorOf(names.map((name) => `${name}=${row[name]}`).join()), 0);
    return [...Object.values(row), random.normal(mean(row) + shared, 0.5).toFixed(2)];
  });
  return [[...Object.keys(levels), "yield"], ...lines].join("\n");
}

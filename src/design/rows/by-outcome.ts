// Settings that hold for every outcome, or for each by its name.
import { type ByOutcome, byOutcome, OTHER_OUTCOMES } from "../../base/scale.ts";
import type { DesignOptions } from "../../base/settings.ts";
import { findColumn, indexOfName } from "../../intake/find-column.ts";
import type { Build } from "./build.ts";

const NOUNS = { transform: "transformation", family: "model", outOf: "totals", exposure: "exposure" } as const;

/** Undefined where the user has not chosen. */
export function chosenFor<Value extends string>(chosen: ByOutcome<Value>, column: string): Value | undefined {
  const all = byOutcome(chosen);
  const names = Object.keys(all);
  return all[names[indexOfName(column, names)] ?? OTHER_OUTCOMES];
}

/** Changes one outcome's choice, or with a null forgets it, and leaves those of the others. */
export function withChoice<Value extends string>(
  chosen: ByOutcome<Value>,
  column: string,
  value: NoInfer<Value> | null,
): Record<string, Value> {
  const others = Object.entries(byOutcome(chosen)).filter(([name]) => indexOfName(column, [name]) < 0);
  return Object.fromEntries(value === null ? others : [...others, [column, value]]);
}

/** The columns of totals, areas and times, which are no outcomes or treatments. */
export function sizeColumns({ outOf = {}, exposure = {} }: Partial<DesignOptions>): string[] {
  return [outOf, exposure].flatMap((chosen) => Object.values(byOutcome(chosen)));
}

/** A misspelt column would leave its outcome as measured, with no word of it. */
export function checkOutcomeNames({ table, options }: Build): void {
  for (const key of Object.keys(NOUNS) as (keyof typeof NOUNS)[]) {
    for (const name of Object.keys(byOutcome(options[key]))) {
      if (name === OTHER_OUTCOMES) continue;
      const change = { [key]: withChoice<string>(options[key], name, null) };
      findColumn(table.columns, name, () => [{ label: `Drop the ${NOUNS[key]} of ${name}`, change }]);
    }
  }
}

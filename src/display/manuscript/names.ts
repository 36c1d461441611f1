// Columns as a manuscript names them.
import type { ManuscriptOptions } from "../../base/settings.ts";

export type Naming = Pick<ManuscriptOptions, "titles" | "units">;

/** A column may be called "constructor". */
export function forColumn<Value>(byColumn: Record<string, Value>, column: string): Value | undefined {
  return Object.hasOwn(byColumn, column) ? byColumn[column] : undefined;
}

export function titleOf({ titles }: Naming, column: string): string {
  return forColumn(titles, column) || column;
}

/** "Grain yield (t/ha)". */
export function titleWithUnit(naming: Naming, column: string): string {
  const unit = forColumn(naming.units, column);
  return unit ? `${titleOf(naming, column)} (${unit})` : titleOf(naming, column);
}

/** A label of the engine's, such as a term's or a stratum's, with each factor's name replaced by its title. */
export function retitled(naming: Naming, label: string, factors: readonly string[]): string {
  if (factors.length === 0) return label;
  const names = factors
    .toSorted((x, y) => y.length - x.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  return label.replace(new RegExp(`(?<=^|[ (])(?:${names.join("|")})(?=$|[ ,:)²]|\\.(?: |$))`, "g"), (name) =>
    titleOf(naming, name),
  );
}

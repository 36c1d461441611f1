import { levelValues } from "./labels.ts";
import { parseNumber } from "./numbers.ts";

/** The number in each level, as in "1e-3" or "0.2cwt". Null unless all have one, and no two the same. */
export function levelAmounts(levels: string[]): number[] | null {
  const plain = levels.map((level) => parseNumber(level, "."));
  if (plain.every(Number.isFinite)) return new Set(plain).size === plain.length ? plain : null;
  // A control of none is often written with no unit.
  const dosed = levels.filter((level) => level !== "0");
  const values = levelValues({ levels: dosed });
  if (!values || (dosed.length < levels.length && values.includes(0))) return null;
  return levels.map((level) => values[dosed.indexOf(level)] ?? 0);
}

// The amounts that a factor's labels stand for.
import { levelValues } from "./labels.ts";
import { parseNumber } from "./numbers.ts";

const NO_DOSE =
  /^(0|control|ctrl|check|none|nil|zero|untreated|unfertili[sz]ed|placebo|vehicle|témoin|testigo|kontrolle)$/i;
const PREFIXES: Record<string, number> = {
  k: 1e3,
  "": 1,
  d: 0.1,
  c: 0.01,
  m: 1e-3,
  µ: 1e-6,
  μ: 1e-6,
  u: 1e-6,
  n: 1e-9,
};
const METRIC = /^([kdcmµμun]?)(g|[lL]|mol|M|m|Gy)((?:\s*[/ ].*)?)$/;
const SECONDS: [RegExp, number][] = [
  [/^(s|sec|seconds?)$/i, 1],
  [/^(min|minutes?)$/i, 60],
  [/^(h|hrs?|hours?)$/i, 3600],
  [/^(d|days?)$/i, 86_400],
  [/^(wks?|weeks?)$/i, 604_800],
];
const NAMES_A_STEP = /^(dose|day|week|month|year|hour)/i;

export interface Doses {
  /** By level. */
  amounts: number[];
  /** Present where the labels have several units, and the amounts are all in this one. */
  unit?: string;
}

/** "mg/ha" is a thousandth of the measure "g/ha". */
function measureOf(unit: string): { measure: string; size: number } {
  const seconds = SECONDS.find(([name]) => name.test(unit));
  if (seconds) return { measure: "s", size: seconds[1] };
  const [, prefix, base, rest] = METRIC.exec(unit) ?? [];
  if (base) return { measure: base.replace("l", "L") + rest, size: PREFIXES[prefix] };
  return /^t($|\/)/.test(unit) ? { measure: `g${unit.slice(1)}`, size: 1e6 } : { measure: unit, size: 1 };
}

/** In the smallest of their units, if all measure the same thing. */
function inOneUnit(levels: string[]): Doses | null {
  const parts = levels.flatMap((level) => {
    const [, number, unit] = /^(\d+(?:\.\d+)?|\.\d+)\s*(\D+)$/.exec(level) ?? [];
    return unit ? { number: Number(number), unit, ...measureOf(unit) } : [];
  });
  if (parts.length < levels.length || new Set(parts.map(({ measure }) => measure)).size !== 1) return null;
  const least = parts.reduce((one, other) => (other.size < one.size ? other : one));
  return {
    amounts: parts.map(({ number, size }) => Number(((number * size) / least.size).toPrecision(12))),
    unit: least.unit,
  };
}

function numbersIn(levels: string[]): Doses | null {
  const plain = levels.map((level) => parseNumber(level, "."));
  const amounts = plain.every(Number.isFinite) ? plain : levelValues({ levels });
  return amounts ? { amounts } : inOneUnit(levels);
}

/** The number in each level, as in "1e-3", "0.2cwt" or "Control". Null unless all have one, and no two the same. */
export function levelDoses(levels: string[]): Doses | null {
  const dosed = levels.filter((level) => !NO_DOSE.test(level));
  const found = numbersIn(dosed);
  const amounts = levels.map((level) => found?.amounts[dosed.indexOf(level)] ?? 0);
  return found && new Set(amounts).size === levels.length ? { ...found, amounts } : null;
}

/** Labels such as V1, V2 and V3 count their levels, and measure nothing. */
export function areSerialNames(levels: string[]): boolean {
  const named = levels.filter((level) => !NO_DOSE.test(level));
  const numbers = levelValues({ levels: named })?.toSorted((one, other) => one - other);
  if (!numbers || !/^\p{L}/u.test(named[0] ?? "") || NAMES_A_STEP.test(named[0])) return false;
  return numbers.every((number, at) => number === numbers[0] + at);
}

/** The same for a factor that is fitted as a number, whose labels may spell one number in two ways. */
export function amountsIn(levels: string[]): number[] | null {
  const plain = levels.map((level) => parseNumber(level, "."));
  return plain.every(Number.isFinite) ? plain : (levelDoses(levels)?.amounts ?? null);
}

/** Each less the middle of their range. */
export function centred(amounts: number[]): number[] {
  const sorted = amounts.toSorted((left, right) => left - right);
  return amounts.map((amount) => amount - (sorted[0] + sorted[sorted.length - 1]) / 2);
}

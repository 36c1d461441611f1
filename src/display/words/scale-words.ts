// Says which scale a number is on, and gives an effect on a log or logit scale as a ratio.
import type { Interval } from "../../base/results.ts";
import type { Scale } from "../../base/scale.ts";
import { formatNumber } from "../format.ts";

/** "Effects" → "Effects, on the scale of log(yield)". */
export function onScale(title: string, scale: Scale | undefined): string {
  return scale ? `${title}, on the scale of ${scale.label}` : title;
}

/** What the ratios are ratios of: "The geometric mean of yield + 1 is". */
export function ratioSubject({ kind, column, shift, counts }: Scale): string {
  if (counts?.family === "count") return `The mean count of ${column}${counts.per ? ` per ${counts.per}` : ""} is`;
  if (kind === "log") return `The geometric mean of ${column}${shift ? ` + ${shift}` : ""} is`;
  return `The odds of ${column}${shift ? `, shifted by ${shift},` : ""} are`;
}

/** `decimals` are those of the logarithm, which are the ratio's relative precision. */
function ratioText(logarithm: number, decimals: number): string {
  return formatNumber(Math.exp(logarithm), Math.max(0, Math.max(2, decimals) - Math.trunc(logarithm / Math.LN10)));
}

/** "1.35 times as high". */
export function ratioWords(logarithm: number, decimals: number): string {
  return `${ratioText(logarithm, decimals)} times as high`;
}

/** "1.21 to 1.50 times". */
export function ratioIntervalWords(interval: Interval | null, decimals: number): string {
  return interval ? `${interval.map((end) => ratioText(end, decimals)).join(" to ")} times` : "no interval";
}

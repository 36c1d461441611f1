// Dates and times become labels that read the same from every format, and that sort in the order of time.
import type { SheetValue } from "../grid.ts";

export const DAY = 86_400_000;

export const twoDigits = (value: number): string => String(value).padStart(2, "0");

/** "2024-05-01", with the time of day unless it is midnight. Null outside the years 0 to 9999. */
export function dateLabel(millisecondsFrom1970: number): string | null {
  const date = new Date(Math.round(millisecondsFrom1970));
  const year = date.getUTCFullYear();
  if (!(year >= 0 && year <= 9999)) return null;
  return date
    .toISOString()
    .replace(/(T00:00:00)?(\.000)?Z$/, "")
    .replace("T", " ");
}

/** A time of day or a duration: "08:30:00", "36:00:00", "00:01:02.500". */
export function clockLabel(milliseconds: number): string {
  const whole = Math.round(Math.abs(milliseconds));
  const parts = [whole / 3_600_000, (whole / 60_000) % 60, (whole / 1000) % 60].map(Math.floor).map(twoDigits);
  const fraction = whole % 1000 === 0 ? "" : `.${String(whole % 1000).padStart(3, "0")}`;
  return `${milliseconds < 0 ? "-" : ""}${parts.join(":")}${fraction}`;
}

/** Shows a stored number as its column's format does. */
export type Show = (value: number) => SheetValue;

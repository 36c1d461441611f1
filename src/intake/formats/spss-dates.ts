// SPSS counts seconds from the eve of the Gregorian calendar. Only a variable's format says that it holds dates.
import { dateLabel, type Show } from "./dates.ts";

const EPOCH = Date.UTC(1582, 9, 14);
/** DATE, DATETIME, ADATE, JDATE, MOYR, QYR, WKYR, EDATE, SDATE and YMDHMS. */
const DATES = [20, 22, 23, 24, 28, 29, 30, 38, 39, 41];
/** TIME, DTIME and MTIME. */
const DURATIONS = [21, 25, 40];

const typeOf = (format: number): number => (format >> 16) & 0xff;

export function spssDates(format: number): Show | undefined {
  return DATES.includes(typeOf(format)) ? (seconds) => dateLabel(EPOCH + 1000 * seconds) ?? seconds : undefined;
}

export function isDuration(format: number): boolean {
  return DURATIONS.includes(typeOf(format));
}

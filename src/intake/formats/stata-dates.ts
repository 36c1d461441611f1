// Stata counts days, milliseconds and longer periods from the start of 1960. Only a column's format says which.
import { DAY, dateLabel, type Show, twoDigits } from "./dates.ts";

const EPOCH = Date.UTC(1960, 0, 1);

/** The years whose January or July began after a leap second. */
const LEAPS = [
  ...[1973, 1974, 1975, 1976, 1977, 1978, 1979, 1980, 1988, 1990, 1991, 1996, 1999, 2006, 2009, 2017].map((year) =>
    Date.UTC(year, 0),
  ),
  ...[1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015].map((year) => Date.UTC(year, 6)),
].sort((x, y) => x - y);

function withoutLeapSeconds(time: number): number {
  return time - 1000 * LEAPS.filter((leap, earlier) => time >= leap + 1000 * (earlier + 1)).length;
}

function period(perYear: number, name: (part: number) => string): Show {
  return (value) => {
    const years = Math.floor(value / perYear);
    return `${1960 + years}-${name(Math.floor(value) - years * perYear + 1)}`;
  };
}

const UNITS: Record<string, Show> = {
  d: (days) => dateLabel(EPOCH + Math.floor(days) * DAY) ?? days,
  c: (time) => dateLabel(EPOCH + time) ?? time,
  C: (time) => dateLabel(withoutLeapSeconds(EPOCH + time)) ?? time,
  w: period(52, (week) => `W${twoDigits(week)}`),
  m: period(12, twoDigits),
  q: period(4, (quarter) => `Q${quarter}`),
  h: period(2, (half) => `H${half}`),
};

/** For a format such as %td, %tmCCYY or the older %d. Years (%ty) are stored as they are shown. */
export function stataDates(format: string): Show | undefined {
  const unit = /^%-?(?:t(.)|(d))/.exec(format);
  return unit ? UNITS[unit[1] ?? unit[2]] : undefined;
}

// A workbook's dates and percentages are read as they are shown, since the stored number is not what the user sees.
import { SSF } from "@e965/xlsx";
import { percentText } from "../numbers.ts";
import { clockLabel, DAY, dateLabel, type Show } from "./dates.ts";

/** Quoted and escaped text, padding (_% and *x), exponents, and colours, locales and conditions in brackets. */
const NOT_CODE = /"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|general|standard|e[+-]/gi;
const DAYS_TO_1970 = { from1900: 25_569, from1904: 24_107 };
/** Excel counts a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;

const BUILT_IN = { percent: 10, date: 14, time: 21, elapsed: 46 };

/** East Asian and Thai Excel have formats that a file names only by number. This is the like one that all have. */
export function commonFormat(id: number): number {
  const within = (first: number, last: number): boolean => id >= first && id <= last;
  if (within(67, 68)) return BUILT_IN.percent;
  if (within(32, 33) || within(75, 76) || id === 78 || id === 80) return BUILT_IN.time;
  if (id === 79) return BUILT_IN.elapsed;
  // Some of these are times in China and dates in Japan, so the value decides.
  return within(27, 36) || within(50, 58) || within(71, 81) ? BUILT_IN.date : id;
}

export function showAs(format: string, from1904: boolean): Show {
  const code = format.replace(NOT_CODE, "");
  if (!SSF.is_date(code)) return code.includes("%") ? percentText : (value) => value;
  const isElapsed = code.includes("[");
  const isTimeOnly = /[hs]/i.test(code) && !/[yd]/i.test(code);
  const step = /s\]?\.0/i.test(code) ? 1 : 1000;
  const milliseconds = (days: number): number => step * Math.round((days * DAY) / step);
  return (days) => {
    if (isElapsed || (isTimeOnly && days < FALSE_LEAP_DAY) || (days >= 0 && days < 1))
      return clockLabel(milliseconds(days));
    const epoch = from1904 ? DAYS_TO_1970.from1904 : DAYS_TO_1970.from1900 - Number(days < FALSE_LEAP_DAY);
    return dateLabel(milliseconds(days) - epoch * DAY) ?? days;
  };
}

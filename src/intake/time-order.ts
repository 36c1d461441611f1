// Dates and months, in the order of time.

/** A spelling of dates, and the labels in its order. */
export interface TimeOrder {
  /** "day first" or "month first", where the labels could be either. */
  spelling: string;
  labels: string[];
}

const LANGUAGES = ["en", "de", "fr", "es", "pt", "it", "nl", "sv", "pl", "tr", "id"];
const MOST_LABELS = 5000;

const folded = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/[\p{M}.]/gu, "")
    .toLowerCase();

let months: string[][] | undefined;

/** From 1, for a month's name or its first three letters or more. 0 for any other word. */
function monthOf(word: string): number {
  months ??= LANGUAGES.map((language) => {
    const format = new Intl.DateTimeFormat(language, { month: "long", timeZone: "UTC" });
    return Array.from({ length: 12 }, (_, month) => folded(format.format(Date.UTC(2000, month, 15))));
  });
  if (word.length < 3) return 0;
  return (
    1 + (months.map((names) => names.findIndex((name) => name.startsWith(word))).find((month) => month >= 0) ?? -1)
  );
}

type Fields = [year: number, month: number, day: number];

const fullYear = (year: number): number => (year >= 100 ? year : year + (year < 70 ? 2000 : 1900));

function withMonthName(month: number, numbers: string[], isMonthFirst: boolean, isDayLast: boolean): Fields | null {
  const [one, other] = numbers.map(Number);
  if (numbers.length === 0) return [0, month, 1];
  if (numbers.length === 1)
    return one > 31 || (isMonthFirst && !isDayLast) ? [fullYear(one), month, 1] : [0, month, one];
  if (numbers.length > 2) return null;
  return one > 31 ? [one, month, other] : [fullYear(other), month, one];
}

function inNumbers(text: string, isDayFirst: boolean): Fields | null {
  // With a point, two numbers are a decimal, and with a dash they are a range such as a depth.
  const parts = /^(\d{1,4})([/.-])(\d{1,4})(?:\2(\d{1,4}))?$/.exec(text);
  if (!parts || (!parts[4] && parts[2] !== "/" && !(parts[2] === "-" && /^(19|20)\d\d-|-(19|20)\d\d$/.test(text))))
    return null;
  const [first, second, third] = [parts[1], parts[3], parts[4]].map(Number);
  if (parts[1].length === 4) return [first, second, third || 1];
  if (parts[3].length === 4) return parts[4] ? null : [second, first, 1];
  if (parts[4] && parts[4].length % 2) return null;
  const year = parts[4] ? fullYear(third) : 0;
  return isDayFirst ? [year, second, first] : [year, first, second];
}

/** Minutes from some early time, or NaN. `isDayFirst` also takes the number in "May 24" for a day, and not a year. */
function momentOf(label: string, isDayFirst: boolean): number {
  const clock = /[ t,]+(\d{1,2}):(\d\d)(?::[\d.]+)?\s*([ap]m)?z?$/i.exec(label);
  const text = label.slice(0, clock?.index).trim();
  const pieces =
    folded(text.replaceAll(".", " "))
      .replace(/(?<=\d)(st|nd|rd|th|er)\b|\b(de|of)\b/g, " ")
      .match(/\p{L}+|\d+/gu) ?? [];
  const [words, numbers] = [/^\D/, /^\d/].map((kind) => pieces.filter((piece) => kind.test(piece)));
  const month = words.length === 1 ? monthOf(words[0]) : 0;
  const fields = month
    ? withMonthName(month, numbers, pieces[0] === words[0], isDayFirst)
    : inNumbers(text, isDayFirst);
  if (!fields || fields[1] < 1 || fields[1] > 12 || fields[2] < 1 || fields[2] > 31) return Number.NaN;
  const hour = clock?.[3] ? (Number(clock[1]) % 12) + (/p/i.test(clock[3]) ? 12 : 0) : Number(clock?.[1] ?? 0);
  return (((fields[0] * 12 + fields[1]) * 31 + fields[2]) * 24 + hour) * 60 + Number(clock?.[2] ?? 0);
}

const YEAR = 12 * 31 * 24 * 60;

/** Without years, a season that runs over New Year starts after its longest break. */
function inOrder(labels: string[], moments: number[]): string[] {
  const sorted = labels.map((label, at) => ({ label, moment: moments[at] })).sort((x, y) => x.moment - y.moment);
  const breaks = sorted.map(
    ({ moment }, at) => moment - (at > 0 ? sorted[at - 1].moment : sorted[sorted.length - 1].moment - YEAR),
  );
  const longest = Math.max(...breaks);
  const start = sorted[sorted.length - 1].moment < 2 * YEAR && longest > 2 * breaks[0] ? breaks.indexOf(longest) : 0;
  return [...sorted.slice(start), ...sorted.slice(0, start)].map(({ label }) => label);
}

/**
 * None unless every label is a date or a month, and two where day and month could trade places and change the order.
 * The labels should be in the file's order: a reading that agrees with it comes first.
 */
export function timeOrders(labels: string[]): TimeOrder[] {
  if (labels.length < 2 || labels.length > MOST_LABELS || labels.every((label) => Number.isFinite(Number(label))))
    return [];
  const orders = [true, false].flatMap((isDayFirst) => {
    if (Number.isNaN(momentOf(labels[0], isDayFirst))) return [];
    const moments = labels.map((label) => momentOf(label, isDayFirst));
    const isNamed = /\p{L}{3}/u.test(labels[0]);
    const spelling = isNamed
      ? isDayFirst
        ? "a month and a day"
        : "a month and a year"
      : isDayFirst
        ? "day first"
        : "month first";
    return moments.some(Number.isNaN) || new Set(moments).size < labels.length
      ? []
      : [{ spelling, labels: inOrder(labels, moments) }];
  });
  const isSame = (one: string[], other: string[]): boolean => one.every((label, at) => label === other[at]);
  if (orders.length < 2 || isSame(orders[0].labels, orders[1].labels)) return orders.slice(0, 1);
  return isSame(orders[1].labels, labels) ? orders.toReversed() : orders;
}

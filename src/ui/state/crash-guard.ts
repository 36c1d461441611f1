// Notices that a tab died with a file open, so that the next one does not open that file unasked and die too.
// A tab marks its file while it is in view or at work, and takes the mark away when it closes in good order.
import { readItem, writeItem } from "./storage.ts";

type Mark = [fileKey: string, tab: string];

const KEY = "open";
const MOST_MARKS = 16;
/** Also the name of a lock, which the browser frees however the tab ends. */
const TAB = `splitplot-tab-${Math.random().toString(36).slice(2)}`;

let work: { fileKey: string | null; busy: boolean } = { fileKey: null, busy: false };
let marked: string | null = null;
let leaving = false;

function readMarks(): Mark[] {
  try {
    return JSON.parse(readItem("localStorage", KEY) ?? readItem("sessionStorage", KEY) ?? "[]").filter(Array.isArray);
  } catch {
    return [];
  }
}

function writeMarks(marks: Mark[]): void {
  const text = marks.length > 0 ? JSON.stringify(marks.slice(-MOST_MARKS)) : null;
  if (!writeItem("localStorage", KEY, text) || text === null) writeItem("sessionStorage", KEY, text);
}

function update(): void {
  // A browser may discard a hidden, idle tab without a word, and the file is not to blame for that.
  const fileKey = !leaving && (work.busy || !document.hidden) ? work.fileKey : null;
  if (fileKey === marked) return;
  marked = fileKey;
  const others = readMarks().filter(([, tab]) => tab !== TAB);
  writeMarks(fileKey === null ? others : [...others, [fileKey, TAB]]);
}

export function guardFile(fileKey: string | null, busy: boolean): void {
  work = { fileKey, busy };
  update();
}

export function startCrashGuard(): void {
  navigator.locks?.request(TAB, () => new Promise(() => {})).catch(() => undefined);
  document.addEventListener("visibilitychange", update);
  for (const event of ["pagehide", "pageshow"]) {
    addEventListener(event, () => {
      leaving = event === "pagehide";
      update();
    });
  }
}

export async function diedWith(fileKey: string): Promise<boolean> {
  const tabs = (): string[] => readMarks().flatMap(([key, tab]) => (key === fileKey ? [tab] : []));
  if (tabs().length === 0) return false;
  const locks = await navigator.locks?.query().catch(() => undefined);
  return tabs().some((tab) => !locks?.held?.some(({ name }) => name === tab));
}

/** Forgets the deaths with one file, or with all. */
export function forgetDeaths(fileKey?: string): void {
  writeMarks(readMarks().filter(([key]) => fileKey !== undefined && key !== fileKey));
}

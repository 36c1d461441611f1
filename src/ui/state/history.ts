// Undo and Redo, for every change of the file, its settings, the plan and the lab.
import { create } from "zustand";
import { type State, useStore } from "./store.ts";
import { restoreViews, useViewSettings } from "./view-settings.ts";

type Moment = Pick<State, "source" | "settings" | "guess" | "asking"> & { views: Record<string, object> };

const MOST_STEPS = 200;
/** Each holds a whole file in memory. */
const MOST_FILES = 4;
/** Changes of one setting that follow each other so closely are one drag of a slider. */
const DRAG_MILLISECONDS = 400;

export const useHistory = create<{ past: Moment[]; future: Moment[] }>(() => ({ past: [], future: [] }));

function momentNow(): Moment {
  const { source, settings, guess, asking } = useStore.getState();
  return { source, settings, guess, asking, views: useViewSettings.getState() };
}

let present: Moment;
let isPaused = false;
/** One action can change several stores in turn. */
let isSameAction = false;
let last = { changed: "", time: 0 };

/** For a change that only follows from the user's last one, such as the guess at a new file. */
export function unrecorded(change: () => void): void {
  const wasPaused = isPaused;
  isPaused = true;
  try {
    change();
  } finally {
    isPaused = wasPaused;
  }
}

function changedKeys(before: object = {}, now: object = {}): string[] {
  const [one, other] = [before, now] as Record<string, unknown>[];
  return Object.keys({ ...one, ...other }).filter(
    (key) => one[key] !== other[key] && JSON.stringify(one[key]) !== JSON.stringify(other[key]),
  );
}

function withFewFiles(past: Moment[]): Moment[] {
  const kept = [...new Set(past.map(({ source }) => source).reverse())].slice(0, MOST_FILES);
  return past.slice(1 + past.findLastIndex(({ source }) => !kept.includes(source))).slice(-MOST_STEPS);
}

function record(): void {
  const [before, now] = [present, momentNow()];
  present = now;
  if (isPaused || (now.source === before.source && now.settings === before.settings && now.views === before.views))
    return;
  const ofViews = Object.keys(now.views).flatMap((path) => changedKeys(before.views[path], now.views[path]));
  const keys = [...changedKeys(before.settings, now.settings), ...ofViews];
  const isNewFile = now.source !== before.source;
  // Before the first file there is no work to go back to.
  if (before.source === null ? isNewFile || ofViews.length === 0 : !isNewFile && keys.length === 0) return;
  const [changed, time] = [isNewFile ? "" : keys.join(), performance.now()];
  const isDrag = changed !== "" && changed === last.changed && time - last.time < DRAG_MILLISECONDS;
  last = { changed, time };
  if (!isSameAction && !isDrag)
    useHistory.setState(({ past }) => ({ past: withFewFiles([...past, before]), future: [] }));
  isSameAction = true;
  queueMicrotask(() => {
    isSameAction = false;
  });
}

function travel(from: "past" | "future", to: "past" | "future"): void {
  const history = useHistory.getState();
  const moment = history[from].at(-1);
  if (!moment) return;
  useHistory.setState({ [from]: history[from].slice(0, -1), [to]: [...history[to], momentNow()] });
  last = { changed: "", time: 0 };
  const { views, ...work } = moment;
  unrecorded(() => {
    restoreViews(views);
    if (work.source) useStore.setState({ ...work, carried: null });
  });
}

export const undo = (): void => travel("past", "future");
export const redo = (): void => travel("future", "past");

export function forgetHistory(): void {
  useHistory.setState({ past: [], future: [] });
}

/** A text box keeps these keys for its own text, and a dialog's draft is not yet a change. */
function onKeyDown(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  const isTyping = (event.target as Element).closest?.("input[type=text], input[type=search], textarea, dialog");
  if (!(event.ctrlKey || event.metaKey) || event.altKey || isTyping || (key !== "z" && key !== "y")) return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
}

export function startHistory(): void {
  present = momentNow();
  useStore.subscribe(record);
  useViewSettings.subscribe(record);
  addEventListener("keydown", onKeyDown);
}

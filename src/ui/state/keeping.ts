// Keeps the work through a reload. A tab reads its own record first, and a new tab takes the last one written.

import { create } from "zustand";
import type { Snapshot } from "../../export/snapshot.ts";
import { forgetDeaths, guardFile, startCrashGuard } from "./crash-guard.ts";
import { forgetHistory } from "./history.ts";
import { notify } from "./notice.ts";
import { readItem, writeItem } from "./storage.ts";
import { type Source, type State, standingGuess, useStore } from "./store.ts";
import { resetViews, useViewSettings } from "./view-settings.ts";

/** A snapshot, and what only this browser needs. */
export interface Saved extends Omit<Snapshot, "view"> {
  format: 1;
  fileKey: string | null;
  stopped: boolean;
  stoppedAt?: number;
  /** The codes of the doubts about guessed roles that the user has yet to answer. */
  doubts: string[];
  /** The roles are still those of a guess. */
  guessed: boolean;
  asking: State["asking"];
  awaited: Snapshot | null;
}

const KEY = "work";

export const useKeeping = create<{ file: "none" | "saving" | "kept" | "lost" | "failed"; settingsFailed: boolean }>(
  () => ({
    file: "none",
    settingsFailed: false,
  }),
);

/** Where each file is in IndexedDB. */
export const fileKeys = new WeakMap<Source, string>();

/** Saved work that was not opened again. It stays on record until other work takes its place. */
let heldBack: Saved | null = null;

export function holdBack(saved: Saved): void {
  heldBack = saved;
}

export function savedText(): string | null {
  return readItem("sessionStorage", KEY) ?? readItem("localStorage", KEY);
}

function write(text: string | null): boolean {
  return [writeItem("sessionStorage", KEY, text), writeItem("localStorage", KEY, text)].includes(true);
}

/** Tells the other tabs that the kept files have changed. */
let others: BroadcastChannel | undefined;

/** Another tab may have erased this one's file, or made room for its own. */
export async function checkKept(): Promise<void> {
  const { source } = useStore.getState();
  const key = source && fileKeys.get(source);
  if (!key || useKeeping.getState().file !== "kept") return;
  const isThere = await (await import("./kept-files.ts")).isKept(key).catch(() => false);
  if (!isThere && useStore.getState().source === source) useKeeping.setState({ file: "lost" });
}

export async function keepAgain(): Promise<void> {
  const { source } = useStore.getState();
  if (source) await keepSource(source).then(save);
}

async function keepSource(source: Source): Promise<void> {
  const key = `${Date.now()}-${Math.random().toString(36).slice(2)}`;
  fileKeys.set(source, key);
  useKeeping.setState({ file: "saving" });
  const isOpen = (): boolean => useStore.getState().source === source;
  try {
    const { keepFile } = await import("./kept-files.ts");
    if (isOpen()) await keepFile(key, source.bytes);
    if (isOpen()) useKeeping.setState({ file: "kept" });
    others?.postMessage(null);
  } catch {
    if (isOpen()) useKeeping.setState({ file: "failed" });
  }
}

function save(): void {
  const state = useStore.getState();
  const { source, settings, awaited, test } = state;
  if (source || awaited) heldBack = null;
  if (heldBack) {
    write(JSON.stringify({ ...heldBack, views: { ...heldBack.views, ...useViewSettings.getState() } }));
    return;
  }
  const saved: Saved = {
    format: 1,
    file: source && { name: source.name, size: source.bytes.length },
    settings,
    views: useViewSettings.getState(),
    fileKey: (source && fileKeys.get(source)) ?? null,
    stopped: test.status === "stopped",
    stoppedAt:
      test.stopAt ?? (test.status === "stopped" && test.summary?.exact === false ? test.summary.draws : undefined),
    doubts: standingGuess(state)?.notes.map(({ code }) => code) ?? [],
    guessed: standingGuess(state) !== null,
    asking: state.asking,
    awaited,
  };
  const isEmpty = !source && !awaited && Object.keys(saved.views).length === 0;
  useKeeping.setState({ settingsFailed: !write(isEmpty ? null : JSON.stringify(saved)) });
}

function keptParts({ source, settings, guess, asking, awaited, test }: State): unknown[] {
  return [source, settings, guess, asking, awaited, test.status === "stopped"];
}

function isBusy({ table, design, analysis, test }: State): boolean {
  return test.status === "running" || [table, design, analysis].some(({ status }) => status === "working");
}

export function startKeeping(): void {
  startCrashGuard();
  others = new BroadcastChannel("splitplot:files");
  others.addEventListener("message", checkKept);
  useStore.subscribe((now, before) => {
    if (now.source && !fileKeys.has(now.source)) void keepSource(now.source);
    guardFile((now.source && fileKeys.get(now.source)) ?? null, isBusy(now));
    const earlier = keptParts(before);
    if (keptParts(now).some((part, at) => part !== earlier[at])) save();
  });
  useViewSettings.subscribe(save);
}

/** Closes the work, and removes it and every kept file from this browser. */
export async function eraseWork(): Promise<void> {
  const couldKeep = useKeeping.getState().file === "kept";
  heldBack = null;
  forgetDeaths();
  useStore.setState(useStore.getInitialState());
  resetViews();
  forgetHistory();
  write(null);
  useKeeping.setState({ file: "none" });
  try {
    await (await import("./kept-files.ts")).eraseFiles();
    others?.postMessage(null);
  } catch {
    // Storage that never opened holds nothing.
    if (couldKeep) {
      notify({
        tone: "problem",
        text: "The table could not be erased. Clear this site’s data in the browser’s settings.",
      });
      return;
    }
  }
  notify({ tone: "info", text: "Your tables and settings are erased from this browser." });
}

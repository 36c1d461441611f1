// Brings back the work that a reload interrupted.

import * as v from "valibot";
import type { Settings } from "../../base/settings.ts";
import { checkFormat, damaged, parseSnapshot } from "../../export/snapshot.ts";
import { ask } from "../state/analysis-worker.ts";
import { diedWith, forgetDeaths } from "../state/crash-guard.ts";
import { unrecorded } from "../state/history.ts";
import { fileKeys, holdBack, type Saved, useKeeping } from "../state/keeping.ts";
import { keptFile } from "../state/kept-files.ts";
import { currentPath, navigate } from "../state/navigation.ts";
import { notify } from "../state/notice.ts";
import { stopTest, toldIn } from "../state/pipeline.ts";
import { routeOf } from "../state/routes.ts";
import { openSource, useStore } from "../state/store.ts";
import { checkViews } from "../state/view-settings.ts";

const CARRIER = "saved work";
/** IndexedDB that is blocked may never answer. */
const PATIENCE_MILLISECONDS = 10_000;
/** A longer run does not start again behind a view that does not show it. */
const MOST_UNSEEN_DRAWS = 1_000_000;

const EXTRAS = v.object({
  fileKey: v.nullish(v.string()),
  stopped: v.optional(v.boolean(), false),
  stoppedAt: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0))),
  doubts: v.optional(v.array(v.string()), []),
  guessed: v.optional(v.boolean(), false),
  asking: v.nullish(v.picklist(["columns", "questions"]), null),
  awaited: v.optional(v.unknown()),
});

function parseSaved(text: string): v.InferOutput<typeof EXTRAS> & { json: unknown } {
  let json: { format?: unknown } | null;
  try {
    json = JSON.parse(text);
  } catch {
    throw damaged(CARRIER);
  }
  checkFormat(Number(json?.format), CARRIER);
  if (!v.is(EXTRAS, json)) throw damaged(CARRIER);
  return { ...v.parse(EXTRAS, json), json };
}

/** It stands only if it still gives the layout in use. */
async function restoreGuess(codes: string[]): Promise<void> {
  const { source, settings } = useStore.getState();
  const guess = await ask((worker) => worker.guess(settings, toldIn(settings)));
  const now = useStore.getState();
  if (now.source !== source || now.guess) return;
  const isOpen = ({ code }: { code: string }): boolean => codes.includes(code);
  useStore.setState({
    guess: { ...guess, notes: guess.notes.filter(isOpen), questions: guess.questions?.filter(isOpen) },
  });
}

export async function restoreWork(text: string): Promise<void> {
  const { json, fileKey, stopped, stoppedAt, doubts, guessed, asking, awaited } = parseSaved(text);
  const snapshot = parseSnapshot(json, CARRIER);
  const waiting = awaited ? parseSnapshot(awaited, CARRIER) : null;
  const applyViews = await checkViews(snapshot.views, CARRIER);
  const tooSlow = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  const bytes = fileKey && (await Promise.race([keptFile(fileKey).catch(() => null), tooSlow]));
  const { file, settings } = snapshot;
  const isSuspect = file && fileKey && bytes instanceof Uint8Array && (await diedWith(fileKey));
  if (!isSuspect) unrecorded(applyViews);
  // The user was quicker, and has opened something else.
  if (useStore.getState().source) return;
  if (!file || !fileKey || !(bytes instanceof Uint8Array)) {
    // Where only the settings could be kept, they wait for the file.
    useStore.setState({ awaited: waiting ?? (file && { ...snapshot, view: currentPath() || "results", views: {} }) });
    return;
  }
  const source = { name: file.name, bytes };
  const open = (chosen?: Settings): void => {
    fileKeys.set(source, fileKey);
    useKeeping.setState({ file: "kept" });
    openSource(source, chosen);
  };
  const resumeWork = (): void => {
    open(settings);
    useStore.setState({ awaited: waiting, asking });
    const stopAt = stoppedAt && Math.min(stoppedAt, settings.draws);
    const isUnseen = (stopAt || settings.draws) > MOST_UNSEEN_DRAWS && !routeOf(currentPath())?.needsData;
    if (isUnseen || (stopped && !stopAt)) stopTest();
    else if (stopAt) useStore.setState(({ test }) => ({ test: { ...test, stopAt } }));
    // A table that cannot be read says so in its own view.
    if (guessed || doubts.length > 0) restoreGuess(doubts).catch(() => undefined);
  };
  if (!isSuspect) return resumeWork();

  holdBack(json as Saved);
  const retry = (start: () => void) => (): void => {
    forgetDeaths(fileKey);
    start();
    if (!routeOf(currentPath())?.needsData) navigate("results");
  };
  const asItWas = (): void => {
    applyViews();
    resumeWork();
  };
  notify({
    tone: "warning",
    text: `The page stopped unexpectedly while “${file.name}” was open, so it was not opened again. The table and its settings are kept.`,
    actions: [
      { label: "Open it again", run: retry(asItWas) },
      { label: "Open it without its settings", run: retry(open) },
    ],
  });
}

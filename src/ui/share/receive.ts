// Opening what someone shared. Each function does all that can fail first, and returns the step that changes the page.
import type { DataFile, Snapshot } from "../../export/snapshot.ts";
import { navigate, redirect } from "../state/navigation.ts";
import { notify } from "../state/notice.ts";
import { openSource, type Source, useStore } from "../state/store.ts";
import { checkViews } from "../state/view-settings.ts";
import { EXAMPLES, LAYOUT_EXAMPLES } from "./examples.ts";
import { exporting, fileOf } from "./export-worker.ts";
import { fetchExample, type Opening, startOn } from "./opening.ts";

async function isFile(source: Source, { name, size, sha256 }: DataFile): Promise<boolean> {
  if (source.bytes.length !== size) return false;
  return sha256 === undefined ? source.name === name : (await fileOf(source)).sha256 === sha256;
}

/** The examples come with the app, so a link to one needs no data. */
export async function exampleFor(file: DataFile): Promise<Source | null> {
  if (![...EXAMPLES, ...LAYOUT_EXAMPLES].some((example) => example.file === file.name)) return null;
  const source = await fetchExample(file.name).catch(() => null);
  return source && (await isFile(source, file)) ? source : null;
}

/** Opens the source, and offers the way back if that displaces other work. */
function replaceWork(source: Source, { settings }: Snapshot, words: string): void {
  const before = useStore.getState();
  openSource(source, settings);
  const earlier = before.source;
  if (!earlier || (earlier === source && JSON.stringify(before.settings) === JSON.stringify(settings))) return;
  const label = earlier.name === source.name ? "Go back to my settings" : `Go back to ${earlier.name}`;
  notify({ tone: "info", text: words, actions: [{ label, run: () => openSource(earlier, before.settings) }] });
}

export async function receiveLink(link: string): Promise<Opening> {
  const { snapshot, data } = await exporting((worker) => worker.readLink(link));
  const applyViews = await checkViews(snapshot.views, "link");
  const { file } = snapshot;
  const open = useStore.getState().source;
  let source: Source | null = null;
  if (file && open && (await isFile(open, file))) source = open;
  else if (file) source = data ? { name: file.name, bytes: data } : await exampleFor(file);
  return () => {
    applyViews();
    if (source) replaceWork(source, snapshot, `The link opened “${source.name}” with its own settings.`);
    else if (file) useStore.setState({ awaited: snapshot });
    // The address loses the link's contents, or a reload would undo every later change.
    redirect(file && !source ? "" : snapshot.view);
  };
}

export async function receiveProject(bytes: Uint8Array): Promise<Opening> {
  const { snapshot, data } = await exporting((worker) => worker.readProject(bytes));
  const applyViews = await checkViews(snapshot.views, "project file");
  return () => {
    applyViews();
    replaceWork({ name: snapshot.file.name, bytes: data }, snapshot, `The project opened “${snapshot.file.name}”.`);
    navigate(snapshot.view);
  };
}

/** A table that comes while some settings wait for theirs. */
export async function receiveAwaited(source: Source, awaited: Snapshot): Promise<Opening> {
  const withSettings = (): void => startOn(source, awaited.settings, awaited.view);
  if (!awaited.file || (await isFile(source, awaited.file))) return withSettings;
  const { name } = awaited.file;
  return () =>
    notify({
      tone: "problem",
      text: `“${source.name}” is not the ${name === source.name ? "same version of the " : ""}file that these settings were made for${name === source.name ? "" : `, “${name}”`}. Its numbers may differ.`,
      actions: [
        { label: "Use the settings anyway", run: withSettings },
        { label: "Open it without them", run: () => startOn(source) },
      ],
    });
}

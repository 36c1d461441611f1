// The ways that work comes in. Whatever cannot be opened leaves the open work alone.
import type { Settings } from "../../base/settings.ts";
import { isProject } from "../../export/project-name.ts";
import { checkFileSize } from "../../intake/limits.ts";
import { navigate } from "../state/navigation.ts";
import { notify, notifyFailure } from "../state/notice.ts";
import { openSource, type Source, useStore } from "../state/store.ts";

/** The last step of opening something, which cannot fail. */
export type Opening = () => void;

const receiver = (): Promise<typeof import("./receive.ts")> => import("./receive.ts");

let latest = 0;

async function open(what: string, prepare: () => Promise<Opening>): Promise<void> {
  const turn = ++latest;
  notify(null);
  try {
    const opening = await prepare();
    if (turn === latest) opening();
  } catch (error) {
    notifyFailure(`${what} could not be opened.`, error);
  }
}

export function startOn(source: Source, settings?: Partial<Settings>, view = "results"): void {
  openSource(source, settings);
  navigate(view);
}

export function openFile(file: File): Promise<void> {
  return open(`“${file.name}”`, async () => {
    checkFileSize(file.size);
    const source = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
    if (isProject(source.name, source.bytes)) return (await receiver()).receiveProject(source.bytes);
    const { awaited } = useStore.getState();
    return awaited ? (await receiver()).receiveAwaited(source, awaited) : () => startOn(source);
  });
}

export function openText(text: string): Promise<void> {
  return openFile(new File([text], "pasted-table.txt"));
}

export async function fetchExample(name: string): Promise<Source> {
  const response = await fetch(`./examples/${name}`);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return { name, bytes: new Uint8Array(await response.arrayBuffer()) };
}

export function openExample(fileName: string, settings?: Partial<Settings>): Promise<void> {
  return open(`“${fileName}”`, async () => {
    const source = await fetchExample(fileName);
    return () => startOn(source, settings);
  });
}

export function openLink(link: string): Promise<void> {
  return open("This link", async () => (await receiver()).receiveLink(link));
}

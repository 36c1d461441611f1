// The ways that work comes in. Whatever cannot be opened leaves the open work alone.

import type { Settings } from "../../base/settings.ts";
import { isProject } from "../../export/project-name.ts";
import { checkFileSize } from "../../intake/limits.ts";
import { notify, notifyFailure } from "../state/notice.ts";
import { useStore } from "../state/store.ts";
import { fetchExample, type Opening, startOn, startOnDropped } from "./opening.ts";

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

export function openFile(file: File): Promise<void> {
  return open(`“${file.name}”`, async () => {
    checkFileSize(file.size);
    const source = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
    if (isProject(source.name, source.bytes)) return (await receiver()).receiveProject(source.bytes);
    const { awaited } = useStore.getState();
    return awaited ? (await receiver()).receiveAwaited(source, awaited) : () => startOnDropped(source);
  });
}

export function openText(text: string): Promise<void> {
  return openFile(new File([text], "pasted-table.txt"));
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

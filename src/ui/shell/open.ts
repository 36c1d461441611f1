// The ways a table comes in. One that cannot be had leaves the open work alone.
import { create } from "zustand";
import type { Settings } from "../../core/settings.ts";
import { checkFileSize } from "../../intake/limits.ts";
import { openSource } from "../state/store.ts";
import { navigate } from "./navigation.ts";

/** Why the last file could not be had. */
export const useOpenFailure = create<string | null>(() => null);

let latest = 0;

async function open(name: string, load: () => Promise<ArrayBuffer>, settings?: Partial<Settings>): Promise<void> {
  const turn = ++latest;
  useOpenFailure.setState(null, true);
  try {
    const bytes = new Uint8Array(await load());
    if (turn !== latest) return;
    openSource({ name, bytes }, settings);
    navigate("results");
  } catch (error) {
    useOpenFailure.setState(`“${name}” could not be opened. ${error instanceof Error ? error.message : ""}`, true);
  }
}

export function openFile(file: File): Promise<void> {
  return open(file.name, () => {
    checkFileSize(file.size);
    return file.arrayBuffer();
  });
}

export function openText(text: string): Promise<void> {
  return openFile(new File([text], "pasted-table.txt"));
}

export function openExample(fileName: string, settings?: Partial<Settings>): Promise<void> {
  async function load(): Promise<ArrayBuffer> {
    const response = await fetch(`./examples/${fileName}`);
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    return response.arrayBuffer();
  }
  return open(fileName, load, settings);
}

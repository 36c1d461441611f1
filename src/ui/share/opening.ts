// What opening a file has in common with receiving a link or a project, which loads on demand.
import type { Settings } from "../../base/settings.ts";
import { navigate } from "../state/navigation.ts";
import { openSource, type Source } from "../state/store.ts";

/** The last step of opening something, which cannot fail. */
export type Opening = () => void;

export function startOn(source: Source, settings?: Partial<Settings>, view = "results"): void {
  openSource(source, settings);
  navigate(view);
}

export async function fetchExample(name: string): Promise<Source> {
  const response = await fetch(`./examples/${name}`);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return { name, bytes: new Uint8Array(await response.arrayBuffer()) };
}

// What opening a file has in common with receiving a link or a project, which loads on demand.
import { DEFAULT_SETTINGS } from "../../analysis/settings/settings-table.ts";
import type { Settings } from "../../base/settings.ts";
import { hasRoles } from "../../design/roles/stated-roles.ts";
import { navigate } from "../state/navigation.ts";
import { openSource, type Source, useStore } from "../state/store.ts";

/** The last step of opening something, which cannot fail. */
export type Opening = () => void;

export function startOn(source: Source, settings?: Partial<Settings>, view = "results"): void {
  openSource(source, settings);
  navigate(view);
}

/** It may be a corrected copy of the open file, whose settings then go with it. */
export function startOnDropped(source: Source): void {
  const { settings, table, asking, guess } = useStore.getState();
  const guessed = {
    ...DEFAULT_SETTINGS,
    ...guess?.settings,
    assumed: settings.assumed,
    levelOrder: settings.levelOrder,
  };
  const isOwn = hasRoles(settings) && !asking && JSON.stringify(settings) !== JSON.stringify(guessed);
  openSource(source, {}, table.status === "ready" && isOwn ? { settings, rows: table.value.rowCount } : null);
  navigate("results");
}

export async function fetchExample(name: string): Promise<Source> {
  const response = await fetch(`./examples/${name}`);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return { name, bytes: new Uint8Array(await response.arrayBuffer()) };
}

import { useEffect, useRef } from "react";
import type { Member } from "../../../analysis/series/result.ts";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import { isSeries, type Settings } from "../../../base/settings.ts";
import { ask } from "../../state/analysis-worker.ts";
import { currentPath, navigate } from "../../state/navigation.ts";
import { changeSettings, useStore } from "../../state/store.ts";
import { readyValue } from "../../state/task.ts";
import { useTask } from "../../state/use-task.ts";

/** The groups that some columns make among the rows that these settings keep. Undefined until they are known. */
export function useGroups(settings: Settings, by: string[]): Member["group"][] | undefined {
  const { keep, leaveOut, relabel } = settings;
  const key = by.length > 0 ? JSON.stringify([keyOf("table", settings), keep, leaveOut, relabel, by]) : null;
  const [task] = useTask<Member["group"][]>(key, ({ signal }) => ask((worker) => worker.groups(settings, by), signal));
  return readyValue(task);
}

/** Shows the overview when a series begins and leaves it when that ends, and keeps one of its groups open. */
export function useFollowSeries(): void {
  const settings = useStore((state) => state.settings);
  const source = useStore((state) => state.source);
  const isMany = isSeries(settings);
  const before = useRef({ source, isMany });
  useEffect(() => {
    const was = before.current;
    before.current = { source, isMany };
    if (was.source !== source || was.isMany === isMany) return;
    if (isMany) navigate("overview");
    else if (currentPath() === "overview") navigate("results");
  }, [source, isMany]);

  const groups = useGroups(settings, settings.by);
  const open = JSON.stringify(settings.group);
  useEffect(() => {
    if (groups?.length && !groups.some((group) => JSON.stringify(group) === open)) changeSettings({ group: groups[0] });
  }, [groups, open]);
}

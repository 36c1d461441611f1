// What has been worked out for the members of a series. A change that concerns one outcome leaves the others' work alone.
import { settingsOfMember } from "../../analysis/series/members.ts";
import type { Member } from "../../analysis/series/result.ts";
import { keyOf } from "../../analysis/settings/settings-table.ts";
import type { Settings } from "../../base/settings.ts";
import { chosenFor } from "../../design/rows/by-outcome.ts";
import { indexOfName } from "../../intake/find-column.ts";
import { type Source, useStore } from "./store.ts";

/** No view of a series shows intervals from the test, which would slow every member. */
export function settingsInSeries(all: Settings, member: Member): Settings {
  return { ...settingsOfMember(all, member), frtIntervals: false };
}

function keyOfMember(all: Settings, member: Member): string {
  const { transform, family, outOf, exposure, leaveOutValues, keepValues } = all;
  const shared = { transform: {}, family: {}, outOf: {}, exposure: {}, leaveOutValues: {}, keepValues: {} };
  const rowsIn = (rows: Settings["keepValues"]): unknown =>
    Object.entries(rows).filter(([name]) => indexOfName(name, [member.outcome]) === 0);
  return JSON.stringify([
    keyOf("draws", { ...settingsInSeries(all, member), ...shared }),
    [transform, family, outOf, exposure].map((chosen) => chosenFor<string>(chosen, member.outcome)),
    [leaveOutValues, keepValues].map(rowsIn),
  ]);
}

/** Keeps each member's last value for the open file. `more` is whatever else the value depends on. */
export function rememberedByMember<Value>(
  work: (all: Settings, member: Member, signal: AbortSignal) => Promise<Value>,
  more: (all: Settings) => unknown = () => null,
): typeof work {
  let kept = { source: null as Source | null, values: new Map<string, { key: string; value: Value }>() };
  return async (all, member, signal) => {
    const { source } = useStore.getState();
    if (kept.source !== source) kept = { source, values: new Map() };
    const { values } = kept;
    const [name, key] = [
      JSON.stringify([member.outcome, member.group]),
      keyOfMember(all, member) + JSON.stringify(more(all)),
    ];
    const known = values.get(name);
    if (known?.key === key) return known.value;
    const value = await work(all, member, signal);
    values.set(name, { key, value });
    return value;
  };
}

import type { Note } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import type { Member } from "./result.ts";

/** The settings of the single run that gives one member of a series. */
export function settingsOfMember(settings: Settings, { outcome, group }: Member): Settings {
  return { ...settings, outcome, group, outcomes: [], by: [], falseDiscovery: false };
}

/** "year 2020, site North". */
export function groupLabel(group: Member["group"]): string {
  return Object.entries(group)
    .map(([column, level]) => `${column} ${level}`)
    .join(", ");
}

/** "yield", or "yield (year 2020)". */
export function memberLabel({ outcome, group }: Member): string {
  return Object.keys(group).length > 0 ? `${outcome} (${groupLabel(group)})` : outcome;
}

/** Less those that wonder about a column which the series analyses in its turn. */
export function notesInSeries(notes: Note[], outcomes: Settings["outcomes"]): Note[] {
  if (outcomes.length === 0) return notes;
  const isAnalysed = (column = ""): boolean => outcomes !== "all" && outcomes.includes(column);
  return notes.filter(
    ({ code, place }) => code !== "other-outcomes" && !(code === "unused-column" && isAnalysed(place?.column)),
  );
}

/** Less the questions on how one year relates to the next, where each is analysed by itself. */
export function questionsInGroups(notes: Note[], by: string[]): Note[] {
  return notes.filter(({ code, place }) => code !== "same-plots-or-new" || !by.includes(place?.column ?? ""));
}

// Which analyses a series is made of.

import { type Note, Refusal } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import { countRows } from "../../design/rows/build.ts";
import { sizeColumns } from "../../design/rows/by-outcome.ts";
import { groupsOf } from "../../design/rows/keep-rows.ts";
import { columnNamed } from "../../intake/find-column.ts";
import type { Table } from "../../intake/table.ts";
import { placeOf } from "../../intake/wording.ts";
import type { Pipeline } from "../pipeline.ts";
import { type Guessed, guessOpenRoles } from "../prepare.ts";
import { DEFAULT_SETTINGS } from "../settings/settings-table.ts";
import { questionsInGroups, settingsOfMember } from "./members.ts";
import type { Member } from "./result.ts";

export interface SeriesPlan {
  outcomes: string[];
  by: string[];
  /** Outcome by outcome, with the groups running fastest. */
  members: Member[];
  notes: Note[];
}

const MOST_MEMBERS = 5_000;
/** So many refusals in a row are the design's fault, and not an outcome's or a group's. */
const MOST_TRIES = 8;

/** What the account of columns calls the outcome or a measurement, in the first analysis that has a design. */
async function allOutcomes(
  pipeline: Pipeline,
  settings: Settings,
  { columns }: Table,
  groups: Member["group"][],
): Promise<string[]> {
  const own = columnNamed(columns, settings.outcome ?? "")?.name;
  const { takeUp, subgroup, weights, balance } = settings;
  const reserved = [takeUp, subgroup, weights, ...balance, ...sizeColumns(settings)].map(
    (name) => name && columnNamed(columns, name),
  );
  const numeric = columns
    .filter((column) => column.kind === "number" && !reserved.includes(column))
    .map(({ name }) => name);
  let refusal: Refusal | undefined;
  for (const outcome of [...new Set([own ?? "", ...numeric.reverse()])].slice(0, MOST_TRIES)) {
    for (const group of groups.slice(0, MOST_TRIES)) {
      try {
        const fitted = await pipeline.design(settingsOfMember(settings, { outcome, group }));
        const isOutcome = ({ name, part }: (typeof fitted.columns)[number]): boolean =>
          name === own || part === "outcome" || part === "measurement";
        return fitted.columns.filter(isOutcome).map(({ name }) => name);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        refusal ??= error;
      }
    }
  }
  throw refusal;
}

/** The settings must have their roles. An outcome that the table lacks stays in the plan, and is refused in its turn. */
export async function planSeries(pipeline: Pipeline, settings: Settings): Promise<SeriesPlan> {
  const table = await pipeline.table(settings);
  const found = groupsOf(table, settings, settings.by);
  const { by, strays } = found;
  const groups = by.length > 0 ? found.groups : [settings.group];
  const together = { label: "Analyse all the rows together", change: { by: [], group: {} } };
  if (groups.length === 0) {
    const message = `No row has a label for ${listOf(by)}, so there are no groups. Choose another column.`;
    throw new Refusal("no-values", message, { fixes: [together] });
  }
  const written =
    settings.outcomes === "all" ? await allOutcomes(pipeline, settings, table, groups) : settings.outcomes;
  const exact = (written.length > 0 ? written : [settings.outcome ?? ""]).map(
    (name) => columnNamed(table.columns, name)?.name ?? name,
  );
  const outcomes = [...new Set(exact)];
  if (outcomes.length * groups.length > MOST_MEMBERS) {
    const message = `${countOf(outcomes.length, "outcome")} in ${countOf(groups.length, "group")} make ${formatCount(outcomes.length * groups.length)} analyses, and the limit is ${formatCount(MOST_MEMBERS)}. Choose fewer outcomes or groups.`;
    throw new Refusal("too-many-analyses", message, { fixes: by.length > 0 ? [together] : [] });
  }
  const notes: Note[] = [];
  if (strays.length > 0) {
    const message = `In no group, for a missing ${listOf(by)}: ${countRows(strays)}.`;
    notes.push({ code: "missing-label", severity: "warning", message, place: placeOf(strays, by[0]) });
  }
  return { outcomes, by, notes, members: outcomes.flatMap((outcome) => groups.map((group) => ({ outcome, group }))) };
}

/** One guess for the whole series. No column that is named as an outcome is taken for a part of the design. */
export async function guessForSeries(
  pipeline: Pipeline,
  given: Partial<Settings>,
  mayGuess: boolean,
): Promise<Guessed> {
  const { outcomes, unused, by } = { ...DEFAULT_SETTINGS, ...given };
  const named = outcomes === "all" ? [] : outcomes;
  const reserved = named.length > 0 && { outcome: named[0], unused: [...unused, ...named] };
  const guessed = await guessOpenRoles(pipeline, { ...given, ...reserved }, mayGuess);
  return {
    ...guessed,
    settings: { ...guessed.settings, unused },
    guessNotes: questionsInGroups(guessed.guessNotes, by),
  };
}

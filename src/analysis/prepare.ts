import { DEFAULT_SETTINGS } from "../core/defaults.ts";
import { type Note, Refusal } from "../core/note.ts";
import type { Settings } from "../core/settings.ts";
import { buildExperiment } from "../design/build-experiment.ts";
import type { Experiment } from "../design/experiment.ts";
import { guessRoles } from "../intake/guess-roles.ts";
import { readTable } from "../intake/read-table.ts";

export interface Prepared {
  experiment: Experiment;
  /** Those given, with the guessed roles and the defaults filled in. */
  settings: Settings;
  notes: Note[];
}

/** From a file to a valid experiment, guessing the roles that are not given and saying so in the notes. */
export async function prepare(bytes: Uint8Array, fileName: string, given: Partial<Settings>): Promise<Prepared> {
  const table = await readTable(bytes, fileName, { ...DEFAULT_SETTINGS, ...given });
  const guess = guessRoles(table, given);
  const settings = { ...DEFAULT_SETTINGS, ...given, ...guess.settings };
  const reasons = Object.values(guess.reasons);
  const guessed: Note[] = [];
  if (reasons.length > 0) {
    const fixes = [{ label: "State these roles", change: guess.settings }];
    guessed.push({
      code: "roles-guessed",
      severity: "info",
      message: `Roles were guessed. ${reasons.join(" ")}`,
      fixes,
    });
  }
  try {
    const { experiment, notes } = buildExperiment(table, settings);
    return { experiment, settings, notes: [...table.notes, ...guessed, ...guess.notes, ...notes] };
  } catch (error) {
    // A refusal may come from a wrong guess, which the user can only see if it is named.
    const context = [...guessed, ...guess.notes];
    if (!(error instanceof Refusal) || context.length === 0) throw error;
    const message = [error.message, ...context.map((note) => note.message)].join(" ");
    const fixes = [...(error.fixes ?? []), ...guess.notes.flatMap((note) => note.fixes ?? [])];
    throw new Refusal(error.code, message, { place: error.place, fixes });
  }
}

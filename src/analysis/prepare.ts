import type { Note } from "../base/note.ts";
import { Refusal } from "../base/note.ts";
import type { Settings } from "../base/settings.ts";
import type { Pipeline } from "./pipeline.ts";
import { DEFAULT_SETTINGS } from "./settings-table.ts";
export interface Prepared {
  /** Those given, with the guessed roles and the defaults filled in. */
  settings: Settings;
  /** On the table, the guess and the design. */
  notes: Note[];
}

/** Takes a call's options as far as a valid design. With `mayGuess`, it guesses the open roles and says so. */
export async function prepare(pipeline: Pipeline, given: Partial<Settings>, mayGuess = true): Promise<Prepared> {
  const stated = { ...DEFAULT_SETTINGS, ...given };
  const table = await pipeline.table(stated);
  const guess = mayGuess ? await pipeline.guess(stated, given) : { settings: {}, reasons: {}, notes: [] };
  const settings = { ...stated, ...guess.settings };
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
    const { notes } = await pipeline.design(settings);
    return { settings, notes: [...table.notes, ...guessed, ...guess.notes, ...notes] };
  } catch (error) {
    // A refusal may come from a wrong guess, which the user can only see if it is named.
    const unsaved = table.notes.filter(({ code }) => code === "unsaved-formulas" && !settings.outcome);
    const context = [...unsaved, ...guessed, ...guess.notes];
    if (!(error instanceof Refusal) || context.length === 0) throw error;
    const message = [error.message, ...context.map((note) => note.message)].join(" ");
    const fixes = [...(error.fixes ?? []), ...guess.notes.flatMap((note) => note.fixes ?? [])];
    throw new Refusal(error.code, message, { place: error.place, fixes });
  }
}

import { type Fix, type Note, type Problem, Refusal } from "../base/note.ts";
import type { Settings } from "../base/settings.ts";
import type { RoleGuess } from "../design/guess/role-guess.ts";
import { NO_SPLIT } from "../design/roles/two-factor.ts";
import type { Pipeline } from "./pipeline.ts";
import { DEFAULT_SETTINGS, defaultsOf } from "./settings/settings-table.ts";

export interface Prepared {
  /** Those given, with the guessed roles and the defaults filled in. */
  settings: Settings;
  /** On the table, the guess and the design. */
  notes: Note[];
  /** Those of the notes that say what was guessed, or question it. */
  guessNotes: Note[];
}

const TWO_FACTOR_ROLES = Object.keys(NO_SPLIT);
const LAYOUT_ROLES = [...TWO_FACTOR_ROLES, "layout", "block", "site"];

/**
 * A fix is written against the settings in force, but the next call has only those that were given, and a role in it
 * stops the guess. So a fix that touches the layout states the guessed roles too. One that reads the table another way
 * leaves them to be guessed again.
 */
function standingAlone({ label, change }: Fix, guessed: Partial<Settings>, { layout }: Settings): Fix {
  const keys = Object.keys(change);
  const setsTwoFactorRoles = keys.some((key) => TWO_FACTOR_ROLES.includes(key));
  const own = layout && setsTwoFactorRoles ? { layout: null, ...change } : change;
  const touchesGuess = keys.some((key) => LAYOUT_ROLES.includes(key) || (key in guessed && key !== "outcome"));
  if (!touchesGuess || keys.some((key) => key in defaultsOf("table"))) return { label, change: own };
  const kept = Object.entries(guessed).filter(([key]) => !(own.layout && TWO_FACTOR_ROLES.includes(key)));
  return { label, change: { ...Object.fromEntries(kept), ...own } };
}

/** A refusal may come from a wrong guess, which the user can only see if it is named. */
export function namingGuess(error: unknown, guessNotes: Note[]): unknown {
  if (!(error instanceof Refusal) || guessNotes.length === 0) return error;
  const context = guessNotes.filter(({ code }) => code !== error.code);
  const message = [error, ...context].map((one) => one.message).join(" ");
  const questions = context.filter(({ code }) => code !== "roles-guessed");
  const fixes = [error, ...questions].flatMap((one) => one.fixes ?? []);
  return new Refusal(error.code, message, { place: error.place, fixes });
}

export interface Guessed extends Omit<Prepared, "notes"> {
  /** Rewrites a message's fixes so that they can be added to the call. */
  withWholeFixes<Message extends Problem>(message: Message): Message;
}

/** With `mayGuess`, it guesses the roles that a call leaves open, and says so. */
export async function guessOpenRoles(
  pipeline: Pipeline,
  given: Partial<Settings>,
  mayGuess: boolean,
): Promise<Guessed> {
  const stated = { ...DEFAULT_SETTINGS, ...given };
  const guess: RoleGuess = mayGuess ? await pipeline.guess(stated, given) : { settings: {}, reasons: [], notes: [] };
  const settings = { ...stated, ...guess.settings };
  const withWholeFixes: Guessed["withWholeFixes"] = (message) =>
    message.fixes
      ? { ...message, fixes: message.fixes.map((fix) => standingAlone(fix, guess.settings, settings)) }
      : message;
  const reasons = guess.reasons.concat(guess.outcomeReason ?? []);
  const guessNotes = guess.notes.map(withWholeFixes);
  if (reasons.length > 0) {
    guessNotes.unshift({
      code: "roles-guessed",
      severity: "info",
      message: [...(guess.isPlanned ? [] : ["Roles were guessed."]), ...reasons].join(" "),
      fixes: [{ label: "State these roles", change: guess.settings }],
    });
  }
  return { settings, guessNotes, withWholeFixes };
}

/** Takes a call's options as far as a valid design. */
export async function prepare(pipeline: Pipeline, given: Partial<Settings>, mayGuess = true): Promise<Prepared> {
  const { settings, guessNotes, withWholeFixes } = await guessOpenRoles(pipeline, given, mayGuess);
  const table = await pipeline.table(settings);
  try {
    const { notes } = await pipeline.design(settings);
    return { settings, notes: [...table.notes, ...guessNotes, ...notes.map(withWholeFixes)], guessNotes };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { code, message, ...details } = withWholeFixes(error.toProblem());
    const unsaved = table.notes.filter((note) => note.code === "unsaved-formulas" && !settings.outcome);
    throw namingGuess(new Refusal(code, message, details), [...unsaved, ...guessNotes]);
  }
}

import { type Fix, type Note, type Problem, Refusal } from "../base/note.ts";
import type { Settings } from "../base/settings.ts";
import type { RoleGuess } from "../design/guess/role-guess.ts";
import { isTold } from "../design/roles/stated-roles.ts";
import { NO_SPLIT } from "../design/roles/two-factor.ts";
import { tellingNames } from "../intake/stack.ts";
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
 * leaves them to be guessed again, and one that names the columns has them derived.
 */
function standingAlone({ label, change }: Fix, guessed: Partial<Settings>, { layout }: Settings): Fix {
  const keys = Object.keys(change);
  if (keys.includes("treatments")) return { label, change };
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

/** Telling names for stacked columns, unless the call has names for them or speaks of the usual ones. */
async function stackedNamesFor(pipeline: Pipeline, given: Partial<Settings>): Promise<Partial<Settings>> {
  const { wideColumns = [], wideFactor, wideOutcome, ...others } = given;
  if (wideColumns.length === 0 || wideFactor || wideOutcome) return {};
  const { columns, made, stacked } = await pipeline.table({ ...DEFAULT_SETTINGS, ...given, compute: {} });
  const own = columns.map(({ name }) => name).filter((name) => !made.includes(name));
  const { factor, outcome } = tellingNames(wideColumns, own);
  const said = JSON.stringify(Object.values(others)).toLowerCase();
  const isSpokenOf = (name: string): boolean => said.includes(name.toLowerCase());
  const isUsual =
    factor === stacked?.factors[0] ||
    made.some((name) => name !== factor && isSpokenOf(name)) ||
    given.outcome === stacked?.outcome;
  return isUsual ? {} : { wideFactor: factor, wideOutcome: outcome };
}

/** With `mayGuess`, it guesses the roles that a call leaves open, and says so. */
export async function guessOpenRoles(
  pipeline: Pipeline,
  given: Partial<Settings>,
  mayGuess: boolean,
): Promise<Guessed> {
  const named = mayGuess ? await stackedNamesFor(pipeline, given) : {};
  const stated = { ...DEFAULT_SETTINGS, ...given, ...named };
  const guess: RoleGuess = mayGuess ? await pipeline.guess(stated, given) : { settings: {}, reasons: [], notes: [] };
  guess.settings = { ...named, ...guess.settings };
  const guessed = { ...guess.settings, ...(guess.isAssumed && { assumed: true }) };
  const settings = { ...stated, ...guessed };
  const withWholeFixes: Guessed["withWholeFixes"] = (message) =>
    message.fixes ? { ...message, fixes: message.fixes.map((fix) => standingAlone(fix, guessed, settings)) } : message;
  const reasons = guess.reasons.concat(guess.outcomeReason ?? []);
  const guessNotes = guess.notes.map(withWholeFixes);
  if (reasons.length > 0) {
    const isGuess = !guess.isPlanned && !isTold(given);
    const columns = isGuess && guess.isAssumed && guess.columns;
    const note: Note = {
      code: "roles-guessed",
      severity: "info",
      message: [...(isGuess ? ["Roles were guessed."] : []), ...reasons].join(" "),
      fixes: [
        { label: "State these roles", change: guess.settings },
        ...(columns ? [{ label: "Confirm or correct these columns", change: columns }] : []),
      ],
    };
    // Whoever has named the columns needs the questions first.
    guessNotes.splice(isTold(given) ? guessNotes.length : 0, 0, note);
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

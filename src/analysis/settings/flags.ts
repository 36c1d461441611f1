import type { Settings } from "../../base/settings.ts";
import { SETTINGS } from "./settings-table.ts";

/** Takes settings back to their defaults. It names them by their flags, without the dashes. */
export const RESET_FLAG = "--reset";

/** The arguments that give these settings, unquoted. An empty list or a null needs none. */
export function flagsOf(settings: Partial<Settings>): string[] {
  return SETTINGS.flatMap(([key, { flag, spelling }]) => {
    const value = settings[key];
    return value === undefined || value === null ? [] : spelling.write(value, flag);
  });
}

const isSame = (left: unknown, right: unknown): boolean => JSON.stringify(left) === JSON.stringify(right);

/**
 * The arguments that make a change when they are added to a call with the `given` settings. No flag spells an empty
 * value, and a list's flag adds to what came before it, so such settings are reset first.
 */
export function flagsToAdd(change: Partial<Settings>, given: Partial<Settings>): string[] {
  // A call may hold a list of schemes, of which the settings show only one.
  const changed = SETTINGS.filter(([key]) => key in change && (key === "scheme" || !isSame(change[key], given[key])));
  const cleared = changed.filter(([key, { default: usual }]) => {
    if (given[key] === undefined) return false;
    if (key === "scheme") return true;
    const isReplaced = [change[key], given[key]].every((value) => typeof value !== "object") && change[key] !== false;
    return !isReplaced && !isSame(given[key], usual);
  });
  const reset = cleared.length > 0 ? [RESET_FLAG, cleared.map(([, { flag }]) => flag.slice(2)).join()] : [];
  return [...reset, ...flagsOf(Object.fromEntries(changed.map(([key]) => [key, change[key]])))];
}

/** Joins words for a POSIX shell, quoting those that need it. */
export function shellLine(words: string[]): string {
  return words
    .map((word) => (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(" ");
}

export const NO_GUESS_FLAG = "--no-guess";

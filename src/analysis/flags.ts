import type { Settings } from "../base/settings.ts";
import { SETTINGS } from "./settings-table.ts";
/** The arguments that give these settings, unquoted. An empty list or a null needs none. */
export function flagsOf(settings: Partial<Settings>): string[] {
  return SETTINGS.flatMap(([key, { flag, spelling }]) => {
    const value = settings[key];
    return value === undefined || value === null ? [] : spelling.write(value, flag);
  });
}

/** Joins words for a POSIX shell, quoting those that need it. */
export function shellLine(words: string[]): string {
  return words
    .map((word) => (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(" ");
}

export const NO_GUESS_FLAG = "--no-guess";

import { flagsOf, NO_GUESS_FLAG, shellLine } from "../analysis/settings/flags.ts";
import { DEFAULT_SETTINGS, flagOf } from "../analysis/settings/settings-table.ts";
import type { SchemeRequest } from "../base/results.ts";
import type { Settings } from "../base/settings.ts";
import { leavesRolesOpen } from "../design/roles/stated-roles.ts";

const SAID_IF_CHANGED: (keyof Settings)[] = ["missingCovariates", "tableError", "tableCombinations"];

/** The command that gives these settings' numbers, for a POSIX shell in the data file's folder. */
export function commandLine(
  fileName: string,
  settings: Settings,
  schemes: SchemeRequest[] = [settings.scheme],
): string {
  const unsaid = SAID_IF_CHANGED.filter((key) => settings[key] === DEFAULT_SETTINGS[key]);
  const flags = flagsOf({ ...settings, ...Object.fromEntries(["scheme", ...unsaid].map((key) => [key, undefined])) });
  if (leavesRolesOpen(settings)) flags.push(NO_GUESS_FLAG);
  const file = fileName.startsWith("-") ? `./${fileName}` : fileName;
  return shellLine(["splitplot", "analyze", file, ...flags, flagOf("scheme"), schemes.join(",")]);
}

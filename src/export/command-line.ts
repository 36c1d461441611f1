import type { SchemeRequest } from "../analysis/estimate.ts";
import { flagsOf, NO_GUESS_FLAG, shellLine } from "../analysis/flags.ts";
import { DEFAULT_SETTINGS, flagOf } from "../analysis/settings-table.ts";
import type { Settings } from "../base/settings.ts";
import { leavesRolesOpen } from "../base/settings.ts";

/** The command that gives these settings' numbers, for a POSIX shell in the data file's folder. */
export function commandLine(
  fileName: string,
  settings: Settings,
  schemes: SchemeRequest[] = [settings.scheme],
): string {
  const { missingCovariates } = settings;
  const usual = missingCovariates === DEFAULT_SETTINGS.missingCovariates;
  const flags = flagsOf({ ...settings, scheme: undefined, missingCovariates: usual ? undefined : missingCovariates });
  if (leavesRolesOpen(settings)) flags.push(NO_GUESS_FLAG);
  const file = fileName.startsWith("-") ? `./${fileName}` : fileName;
  return shellLine(["splitplot", "analyze", file, ...flags, flagOf("scheme"), schemes.join(",")]);
}

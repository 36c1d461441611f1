import type { SchemeRequest } from "../analysis/estimate.ts";
import { flagsOf, INFERENCE_FLAGS, shellLine } from "../core/flags.ts";
import type { Settings } from "../core/settings.ts";

/** The command that gives these settings' numbers, for a POSIX shell in the data file's folder. */
export function commandLine(
  fileName: string,
  settings: Settings,
  schemes: SchemeRequest[] = [settings.scheme],
): string {
  const { wholePlot, factorA, block } = settings;
  // The command line would guess whole-plots that are not named. The page takes one a block and level.
  const plots = wholePlot.length === 0 && block.length > 0 && factorA !== null ? [factorA] : wholePlot;
  const flags = flagsOf({ ...settings, wholePlot: plots, scheme: undefined });
  const file = fileName.startsWith("-") ? `./${fileName}` : fileName;
  return shellLine(["splitplot", "analyze", file, ...flags, INFERENCE_FLAGS.scheme, schemes.join(",")]);
}

import type { SchemeRequest } from "../analysis/estimate.ts";
import { flagsOf, INFERENCE_FLAGS, shellLine } from "../core/flags.ts";
import type { Settings } from "../core/settings.ts";

/** Where whole-plots are not named, the page takes one for each block and level, but the command line would guess. */
export function withPlotsNamed(settings: Settings): Settings {
  const { wholePlot, factorA, block } = settings;
  return wholePlot.length === 0 && block.length > 0 && factorA !== null
    ? { ...settings, wholePlot: [factorA] }
    : settings;
}

/** The command that gives these settings' numbers, for a POSIX shell in the data file's folder. */
export function commandLine(
  fileName: string,
  settings: Settings,
  schemes: SchemeRequest[] = [settings.scheme],
): string {
  const flags = flagsOf({ ...withPlotsNamed(settings), scheme: undefined });
  const file = fileName.startsWith("-") ? `./${fileName}` : fileName;
  return shellLine(["splitplot", "analyze", file, ...flags, INFERENCE_FLAGS.scheme, schemes.join(",")]);
}

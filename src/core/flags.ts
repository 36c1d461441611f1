import { dataFlags, joinList } from "../design/flags.ts";
import type { ContrastInput, InferenceOptions, Settings } from "./settings.ts";

/** The command line's name for each inference option. */
export const INFERENCE_FLAGS = {
  scheme: "--scheme",
  average: "--average",
  se: "--se",
  level: "--level",
  contrastSets: "--contrast-sets",
  contrasts: "--contrast",
  draws: "--draws",
  seed: "--seed",
  redraw: "--redraw",
  frtIntervals: "--frt-intervals",
  modelBased: "--model-based",
} as const satisfies Record<keyof InferenceOptions, string>;

/** Takes a contrast's name, and then two levels and a weight for each cell. */
export const CONTRAST_CELLS_FLAG = "--contrast-cells";

function contrastFlags({ name, weights }: ContrastInput): string[] {
  const cells = weights.filter((entry) => typeof entry === "object");
  if (cells.length === 0) return [INFERENCE_FLAGS.contrasts, `${name}=${weights.join(",")}`];
  // A list has no empty items, and a blank weight is 0.
  const items = cells.flatMap(({ a, b, weight }) => [a, b, String(weight).trim() || 0]);
  return [CONTRAST_CELLS_FLAG, joinList([name.trim() || "contrast", ...items])];
}

/** The arguments that give these settings, unquoted. */
export function flagsOf(settings: Partial<Settings>): string[] {
  const inference = (Object.keys(INFERENCE_FLAGS) as (keyof InferenceOptions)[]).flatMap((key) => {
    const value = settings[key];
    if (key === "contrasts") return (settings.contrasts ?? []).flatMap(contrastFlags);
    if (value === undefined || value === false || String(value) === "") return [];
    return value === true ? [INFERENCE_FLAGS[key]] : [INFERENCE_FLAGS[key], String(value)];
  });
  return [...dataFlags(settings), ...inference];
}

/** Joins words for a POSIX shell, quoting those that need it. */
export function shellLine(words: string[]): string {
  return words
    .map((word) => (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(" ");
}

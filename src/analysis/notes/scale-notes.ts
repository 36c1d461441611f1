// Warns of strong skew, and says what a chosen scale means.

import { sizeRange } from "../../base/algebra.ts";
import type { Note } from "../../base/note.ts";
import { type Scale, scaleOf, type Transforms } from "../../base/scale.ts";
import { chosenFor } from "../../design/rows/by-outcome.ts";
import { transformFix, transformsFor } from "../../design/rows/transform.ts";
import type { Skew } from "../../estimation/checks/skew.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";

/** Means of this many whole-plots, or of this many units where only units are skewed, are close to normal. */
const ENOUGH_TO_AVERAGE = 100;
const NAMES_A_PERCENTAGE = /%|per ?cent|pct|severity|incidence|cover/i;

export function skewNotes(
  { measurements, wholePlots: { dimensions } }: FittedDesign,
  skew: Skew | null,
  transforms: Transforms,
): Note[] {
  const { column, scale, measured, kept } = measurements;
  if (!skew || chosenFor(transforms, column) === "none") return [];
  const isHigh = skew.lSkewness > 0;
  const { log, sqrt, logit, rank } = transformsFor(measured.filter((_, row) => kept[row] === 0));
  const isShare = !logit?.startsWith("logit-percent") || !isHigh || NAMES_A_PERCENTAGE.test(column);
  const offered = [...(isHigh || scale ? [log, sqrt] : []), isShare ? logit : undefined, rank].flatMap((one) =>
    one && scaleOf(one, column)?.kind !== scale?.kind ? one : [],
  );
  const { armSize, levelsB } = dimensions;
  const [plots] = sizeRange(armSize);
  const units = (plots * dimensions.units) / dimensions.wholePlots / levelsB;
  const isAveraged = (skew.inWholePlots ? plots : units) >= ENOUGH_TO_AVERAGE;
  const found = `${scale?.label ?? column} is ${scale ? "still " : ""}strongly skewed, with a long tail of ${isHigh ? "high" : "low"} values.`;
  const harm = isAveraged
    ? "There are enough data for the intervals to bear that, but a mean is not a typical value."
    : "A few of them then decide the means, and intervals can miss the truth more often than they claim.";
  return [
    {
      code: "skewed-outcome",
      severity: isAveraged || scale ? "info" : "warning",
      message: `${found} ${harm} Another scale may suit it better. Choose one for the kind of measurement, never for the p that it gives.`,
      place: { column },
      fixes: [...offered, "none" as const].map((one) => transformFix(transforms, column, one)),
    },
  ];
}

function meaningOf({ kind, column, shift }: Scale): string {
  if (kind === "rank")
    return `A mean rank is taken back as the ${column} that stands at that rank. Ranking can make or hide an interaction, so trust only the main effects.`;
  if (kind === "sqrt") return "Means are squared to take them back. A difference has no meaning off this scale.";
  const shifted = shift > 0 ? " They depend on the shift, most where values are near it." : "";
  return kind === "log"
    ? `Means taken back are geometric means, which lie below the plain ones, and effects are ratios.${shifted}`
    : `Means are taken back to ${kind === "logit" ? "shares" : "percentages"}, and effects are odds ratios.${shifted}`;
}

export function scaleNotes({ measurements: { scale } }: FittedDesign): Note[] {
  if (!scale || scale.counts) return [];
  const message = `Every test, table and chart is of ${scale.label}${scale.kind === "log" ? ", the natural logarithm" : ""}, unless it says otherwise. ${meaningOf(scale)}`;
  return [{ code: "transformed", severity: "info", message, place: { column: scale.column } }];
}

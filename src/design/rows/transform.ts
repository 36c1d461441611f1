// Takes the outcome to the scale that the user chose, and refuses a value that the scale cannot take.
import { countWhile } from "../../base/algebra.ts";
import { type Fix, Refusal } from "../../base/note.ts";
import type { Scale, Transform, Transforms } from "../../base/scale.ts";
import { forward, scaleOf, shifted, wholeOf } from "../../base/scale.ts";
import { listOf } from "../../base/text.ts";
import { nameRows, placeOf } from "../../intake/wording.ts";
import { type Build, fileRowsWhere } from "./build.ts";
import { chosenFor, withChoice } from "./by-outcome.ts";

const NEEDS: Record<Scale["kind"], string> = {
  log: "A logarithm needs values above",
  sqrt: "A square root needs values of at least",
  logit: "A logit needs shares between 0 and 1",
  "logit-percent": "A logit needs percentages between 0 and 100",
  rank: "",
};

/** The transformations that can take all these values, each with the shift that it needs. */
export function transformsFor(values: Float64Array): Partial<Record<"log" | "sqrt" | "logit" | "rank", Transform>> {
  let [least, most, leastPositive, areWhole] = [Infinity, -Infinity, Infinity, true];
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
    if (value > 0 && value < leastPositive) leastPositive = value;
    areWhole &&= Number.isInteger(value);
  }
  if (least < 0) return { rank: "rank" };
  const whole = most > 1 ? 100 : 1;
  const half = Number((leastPositive / 2).toPrecision(1));
  const edge = least > 0 && most < whole ? 0 : Math.min(half, whole / 200);
  return {
    log: shifted("log", least > 0 ? 0 : areWhole ? 1 : half),
    sqrt: "sqrt",
    ...(most <= 100 && { logit: shifted(whole > 1 ? "logit-percent" : "logit", edge) }),
    rank: "rank",
  };
}

export function transformFix(transforms: Transforms, column: string, chosen: Transform): Fix {
  const scale = scaleOf(chosen, column);
  const percent = scale?.kind === "logit-percent" ? " of percentages" : "";
  const label = scale ? `Analyse ${scale.label}${percent}` : `Keep ${column} as measured`;
  return { label, change: { transform: withChoice(transforms, column, chosen) } };
}

function refusal(build: Build, scale: Scale, values: Float64Array, isBad: (row: number) => boolean): Refusal {
  const { kind, column, shift, label } = scale;
  const rows = fileRowsWhere(build, isBad);
  const bad = [...new Set(values.filter((_, row) => build.kept[row] === 0 && isBad(row)))];
  const used = values.filter((_, row) => build.kept[row] === 0);
  const open = transformsFor(used);
  const lift = Math.ceil(-used.reduce((least, value) => Math.min(least, value)));
  const isLogit = kind !== "log" && kind !== "sqrt";
  const mended = isLogit ? open.logit : (open[kind] ?? shifted(kind, lift + Number(kind === "log")));
  let wayOut = "Add a constant to every value, or use ranks.";
  if (isLogit && !mended) wayOut = "These are neither shares nor percentages, so choose another scale.";
  else if (isLogit && bad.some((value) => value > wholeOf(scale))) wayOut = "If these are percentages, say so.";
  else if (isLogit) wayOut = "A small shift moves both ends inwards.";
  const needs = NEEDS[kind] + (isLogit ? "" : ` ${0 - shift}`);
  const found = bad.length > 3 ? `${bad.slice(0, 3).join(", ")} and other such values` : listOf(bad.map(String));
  const message = `${label} cannot be taken: ${column} is ${found} in ${nameRows(rows)}. ${needs}. ${wayOut}`;
  const fixes = [...(mended ? [mended] : []), "rank" as const, "none" as const].map((one) =>
    transformFix(build.options.transform, column, one),
  );
  return new Refusal("cannot-transform", message, { place: placeOf(rows, column), fixes });
}

/** Among the rows that are still in. Ties share their mean rank. */
function ranks({ kept }: Build, values: Float64Array): Float64Array {
  const sorted = values.filter((_, row) => kept[row] === 0).sort();
  return values.map((value) => {
    const below = countWhile(sorted.length, (at) => sorted[at] < value);
    return (below + 1 + countWhile(sorted.length, (at) => sorted[at] <= value)) / 2;
  });
}

/** Over the table's rows. Subsamples are transformed one by one, before they are averaged. */
export function transformed(
  build: Build,
  column: string,
  measured: Float64Array,
): { scale: Scale | null; values: Float64Array } {
  const scale = scaleOf(chosenFor(build.options.transform, column), column);
  if (!scale) return { scale, values: measured };
  if (scale.kind === "rank") return { scale, values: ranks(build, measured) };
  const values = measured.map((value) => forward(scale, value));
  const isBad = (row: number): boolean => build.kept[row] === 0 && !Number.isFinite(values[row]);
  if (values.some((_, row) => isBad(row))) throw refusal(build, scale, measured, isBad);
  return { scale, values };
}

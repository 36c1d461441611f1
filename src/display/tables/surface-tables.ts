// A response surface in tables and words, as the page, the report and the command line print it.

import type { Analysis } from "../../analysis/result.ts";
import { rejects } from "../../base/rejects.ts";
import type { Prediction, Profile, Surface, SurfaceCoefficient } from "../../base/surface-results.ts";
import { listOf } from "../../base/text.ts";
import { decimalsFor, formatInterval, formatNumber, formatPercent, statedP } from "../format.ts";
import { onScale } from "../words/scale-words.ts";
import { prose } from "../words/sentences.ts";
import { writtenSum } from "../words/written-sum.ts";
import { DF_COLUMN, type TableModel, tableOf } from "./table-model.ts";

export type Surfaced = Pick<Analysis, "design" | "scale" | "level" | "lackOfFit"> & { surface: Surface };

/** "heat²", "heat·time". */
function productName({ amounts }: SurfaceCoefficient): string {
  const squared = (name: string): string => (amounts.indexOf(name) < amounts.lastIndexOf(name) ? `${name}²` : name);
  return [...new Set(amounts)].map(squared).join("·");
}

/** With enough digits to repeat a prediction, although its parts may nearly cancel. Null where a coefficient is lacking. */
export function surfaceEquation({ surface: { equation, amounts, best }, design }: Surfaced): string | null {
  if (equation.some(({ estimate }) => estimate === null)) return null;
  const reach = new Map(amounts.map(({ name, low, high }) => [name, Math.max(-low, high)]));
  const sizes = equation.map((one) =>
    one.amounts.reduce((all, name) => all * (reach.get(name) ?? 1), Math.abs(one.estimate ?? 0)),
  );
  const digits = Math.min(15, Math.max(4, Math.ceil(Math.log10(Math.max(...sizes) / (best?.se || 1) || 1)) + 2));
  const parts = equation.map((one): [number, string] => [
    one.estimate ?? 0,
    one.amounts.length > 0 ? ` ${productName(one)}` : "",
  ]);
  return `${design.outcome} = ${writtenSum(parts, digits)}`;
}

export function equationTable({ surface, scale, level }: Surfaced): TableModel {
  const own = (one: SurfaceCoefficient): number => decimalsFor([one.se]);
  return tableOf(onScale("The equation, in the units of the table", scale), surface.equation, [
    { label: "Multiplies", kind: "text", value: (one) => productName(one) || "1 (intercept)" },
    { label: "Coefficient", kind: "number", value: ({ estimate }) => estimate },
    { label: "Std. error", kind: "number", value: ({ se }) => se },
    { ...DF_COLUMN, value: ({ df }) => df },
    { label: `${formatPercent(level)} interval`, kind: "text", value: (one) => formatInterval(one.ci, own(one)) },
  ]);
}

/** To a thousandth of the range, or as it was typed if that is shorter. */
export function settingText({ amounts }: Surface, name: string, value: number | string): string {
  const own = amounts.find((one) => one.name === name);
  if (!own || typeof value === "string") return String(value);
  const decimals = Math.min(20, Math.max(0, 2 - Math.floor(Math.log10(own.high - own.low))));
  return String(Number(value.toFixed(decimals))).replace("-", "−");
}

const settingsText = (surface: Surface, { at }: Prediction): string =>
  listOf(
    Object.entries(at).map(([name, value]) => `${name} = ${settingText(surface, name, value)}`),
    12,
  );

/** "yield is 82.1 (95% interval: 79.0 to 85.2)", on the original scale. */
function meanText({ design, scale, level }: Surfaced, prediction: Prediction): string {
  const { estimate, se, ci } = prediction.original ?? prediction;
  const decimals = decimalsFor([se ?? estimate], 2);
  return `${prediction.original ? scale?.column : design.outcome} is ${formatNumber(estimate, decimals)} (${formatPercent(level)} interval: ${formatInterval(ci, decimals)})`;
}

export function predictionWords(surfaced: Surfaced, prediction: Prediction): string {
  return (
    prediction.reason ??
    `At ${settingsText(surfaced.surface, prediction)}, the predicted mean ${meanText(surfaced, prediction)}.`
  );
}

export function bestWords(surfaced: Surfaced): string {
  const { best } = surfaced.surface;
  if (!best)
    return "The settings that were tried cannot estimate the whole equation, so there is no best setting. Fit a smaller model.";
  return prose([
    `The ${best.goal} predicted mean ${meanText(surfaced, best)}, at ${settingsText(surfaced.surface, best)}.`,
    best.atEnd.length > 0 &&
      `${listOf(best.atEnd, 12)} ${best.atEnd.length > 1 ? "stand at the ends of their ranges" : "stands at the end of its range"}, so a better setting may lie beyond.`,
    "The best of many predictions tends to flatter, so confirm it with a new run.",
  ]);
}

export function fitWords({ lackOfFit, level, surface }: Surfaced): string {
  const others = listOf(surface.categories.map(({ name }) => name));
  const against = lackOfFit?.against === "means" ? "a mean for each setting" : "the full quadratic";
  return prose([
    others && `The equation is averaged over ${others}.`,
    lackOfFit
      ? `Against ${against}, it shows ${rejects(lackOfFit.p, level) ? "a" : "no clear"} lack of fit (${statedP(lackOfFit.p)}).`
      : "Its lack of fit cannot be tested, since no setting is replicated enough.",
    "Intervals come from the mixed model, and are those of a mean, not of a single run.",
  ]);
}

export function predictionsTable({ surface, scale, level }: Surfaced): TableModel {
  const rows = [
    ...(surface.best ? [{ name: `Best (${surface.best.goal})`, ...surface.best }] : []),
    ...surface.predictions.map((one) => ({
      name: one.outside.length > 0 ? "Outside the ranges" : "Asked for",
      ...one,
    })),
  ];
  const decimals = decimalsFor(rows.map(({ se }) => se));
  return tableOf(onScale("Predicted means", scale), rows, [
    { label: "Prediction", kind: "text", value: ({ name }) => name },
    { label: "Settings", kind: "text", value: (row) => settingsText(surface, row) },
    { label: "Mean", kind: "number", decimals, value: ({ estimate }) => estimate },
    { label: "Std. error", kind: "number", decimals, value: ({ se }) => se },
    { label: `${formatPercent(level)} interval`, kind: "interval", decimals, value: ({ ci }) => ci },
    { label: "Original scale", kind: "number", value: ({ original }) => original?.estimate, when: scale !== undefined },
  ]);
}

export function traceTable({ factor, points }: Profile["traces"][number], level: number): TableModel {
  const decimals = decimalsFor(points.map(({ se }) => se));
  return tableOf(`Predictions along ${factor}`, points, [
    { label: factor, kind: "number", value: ({ amount }) => amount },
    { label: "Mean", kind: "number", decimals, value: ({ estimate }) => estimate },
    { label: `${formatPercent(level)} interval`, kind: "interval", decimals, value: ({ ci }) => ci },
  ]);
}

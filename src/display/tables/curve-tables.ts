// Dose–response curves in tables and words, as the page, the report and the command line print them.

import type { Curve, CurveSet, DoseResponse } from "../../base/curve-results.ts";
import type { FTest } from "../../base/means-results.ts";
import { rejects } from "../../base/rejects.ts";
import type { Scale } from "../../base/scale.ts";
import { listOf } from "../../base/text.ts";
import { decimalsFor, formatPercent, statedP } from "../format.ts";
import { onScale } from "../words/scale-words.ts";
import { prose } from "../words/sentences.ts";
import { writtenSum } from "../words/written-sum.ts";
import { isFlat, keyDoseSentences } from "./key-dose-table.ts";
import { type TableField, type TableModel, tableOf } from "./table-model.ts";

const POWERS = ["", "x", "x²", "x³"];
const TRENDS = ["Linear", "Quadratic", "Cubic"];

/** Four digits, or more where the amounts lie so far from 0 that the powers nearly cancel. */
function digitsOf({ coefficients, means, parameters }: Curve): number {
  const farthest = Math.max(...means.map(({ amount }) => Math.abs(Math.min(amount, parameters.join ?? amount))));
  const largest = Math.max(
    parameters.start ?? 0,
    ...coefficients.map((size, power) => Math.abs(size) * farthest ** power),
  );
  return Math.min(15, Math.max(4, Math.ceil(Math.log10(Math.max(largest / means[0].se, 1))) + 2));
}

/** "y = 79.29 + 132.1x − 98.96x²". */
export function equationOf(curve: Curve): string {
  const [digits, { form, coefficients, parameters }] = [digitsOf(curve), curve];
  const text = (name: string): string => writtenSum([[parameters[name], ""]], digits);
  if (form === "logistic") {
    const fraction = ` / (1 + (${text("half")} / x)^${text("slope")})`;
    return `y = ${writtenSum(
      [
        [parameters.start, ""],
        [parameters.rise, fraction],
      ],
      digits,
    )}`;
  }
  const polynomial = writtenSum(
    coefficients.map((value, power) => [value, POWERS[power]]),
    digits,
  );
  return `y = ${polynomial}${form === "plateau" ? ` up to x = ${text("join")}, and then ${text("level")}` : ""}`;
}

export function curveTitle({ factor }: DoseResponse, { by }: CurveSet, outcome: string): string {
  return `Response of ${outcome} to ${factor}${by ? `, at each level of ${by}` : ""}`;
}

const nameOf = ({ at }: Curve): string => Object.values(at).join(", ");

export function curvesTable(response: DoseResponse, set: CurveSet, scale?: Scale): TableModel {
  const { by, curves } = set;
  const tested = (
    label: string,
    hint: string,
    test: (curve: Curve) => FTest | null | undefined,
  ): TableField<Curve> => ({
    label,
    kind: "p",
    hint,
    value: (curve) => test(curve)?.p,
    when: curves.some(test),
  });
  const highest = Math.max(2, ...curves.map(({ degree }) => degree));
  return tableOf(
    onScale(`${by ? "Curves" : "Curve"} of ${response.factor} (x)${by ? ` by ${by}` : ""}`, scale),
    curves,
    [
      { label: by ?? "", kind: "text", value: nameOf, when: by !== null },
      { label: "Equation", kind: "text", value: equationOf },
      {
        label: "R²",
        kind: "number",
        decimals: 3,
        hint: "The share of the variation among the means that the curve accounts for",
        value: ({ rSquared }) => rSquared,
      },
      ...TRENDS.slice(0, curves.every(({ halfEffect }) => halfEffect) ? 0 : highest).map((trend, at) =>
        tested(`${trend} p`, `For the ${trend.toLowerCase()} trend, after those before it`, ({ trends }) => trends[at]),
      ),
      tested("Lack of fit p", "A small p says that the means depart from the curve", ({ lackOfFit }) => lackOfFit),
    ],
  );
}

function ownWords(curve: Curve, response: DoseResponse, level: number): string[] {
  const { form, degree, lackOfFit, means, halfEffect } = curve;
  const shape = form === "logistic" ? "logistic curve" : form;
  const fit = !lackOfFit
    ? degree === means.length - 1 && !halfEffect
      ? `A ${shape} can pass through any ${means.length} means, so its fit cannot be tested.`
      : `The fit of the ${shape} cannot be tested.`
    : rejects(lackOfFit.p, level)
      ? `A ${shape} does not fit: the means depart from it by more than chance (${statedP(lackOfFit.p)}). Do not rely on it or its band.`
      : `A ${shape} fits, with no clear departure of the means from it (${statedP(lackOfFit.p)}).`;
  return isFlat(curve, level)
    ? [fit, `There is no clear evidence that it rises or falls with ${response.factor}.`]
    : [fit, ...keyDoseSentences(curve, response, level)];
}

/** What a reader should take from a set of curves, in whole sentences. */
export function curveWords(response: DoseResponse, { by, curves, reason }: CurveSet, level: number): string {
  const { factor } = response;
  if (by === null) return prose([...curves.flatMap((curve) => ownWords(curve, response, level)), reason]);
  const namesWhere = (holds: (curve: Curve) => unknown): string => listOf(curves.filter(holds).map(nameOf), 6);
  const unfit = namesWhere(({ lackOfFit }) => lackOfFit && rejects(lackOfFit.p, level));
  const untested = namesWhere(({ lackOfFit }) => !lackOfFit);
  return prose([
    unfit && `The curve does not fit at ${by} ${unfit}: the means depart from it by more than chance.`,
    untested && `The fit cannot be tested at ${by} ${untested}.`,
    curves.length > 1 &&
      `Whether the curves differ in shape is tested by the interaction of ${by} and ${factor}, and its trends.`,
    reason,
  ]);
}

export function trendsTable(response: DoseResponse): TableModel {
  const rows = response.trends.flatMap(({ label, rows }) => rows.map((row) => ({ label, ...row })));
  const decimals = decimalsFor(
    rows.map(({ ss, df }) => ss / df),
    4,
  );
  return tableOf(`Trends of ${response.factor} in the analysis of variance`, rows, [
    { label: "Source", kind: "text", value: ({ label, part }) => `${label}: ${part}` },
    { label: "df", kind: "count", value: ({ df }) => df },
    { label: "Sum of squares", kind: "number", decimals, value: ({ ss }) => ss },
    { label: "F", kind: "number", decimals: 2, value: ({ f }) => f },
    { label: "Error df", kind: "count", value: ({ denominatorDf }) => denominatorDf },
    { label: "p", kind: "p", value: ({ p }) => p },
  ]);
}

/** The ANOVA of a factor that enters as an amount has no sums of squares of its levels to split. */
export function hasOwnTrendTable(
  { factor, trends }: DoseResponse,
  factors: { name: string; amount: boolean }[],
): boolean {
  return trends.length > 0 && factors.some(({ name, amount }) => name === factor && amount);
}

/** The numbers of a chart of curves. */
export function bandsTable({ factor }: DoseResponse, { by, curves }: CurveSet, level: number): TableModel {
  const points = curves.flatMap((curve) =>
    (curve.logBand ?? curve.band).map((point) => ({ name: nameOf(curve), ...point })),
  );
  const decimals = decimalsFor(points.map(({ se }) => se));
  return tableOf(`Fitted response to ${factor}`, points, [
    { label: by ?? "", kind: "text", value: ({ name }) => name, when: by !== null },
    {
      label: factor,
      kind: "number",
      decimals: decimalsFor([points[1].amount - points[0].amount], 2),
      value: ({ amount }) => amount,
    },
    { label: "Fitted mean", kind: "number", decimals, value: ({ estimate }) => estimate },
    { label: "Std. error", kind: "number", decimals, value: ({ se }) => se },
    { label: `${formatPercent(level)} interval`, kind: "interval", decimals, value: ({ ci }) => ci },
  ]);
}

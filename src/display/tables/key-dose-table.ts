// The doses that curves single out, in sentences and in a table.

import type { Curve, CurveSet, DoseResponse, KeyDose } from "../../base/curve-results.ts";
import { rejects } from "../../base/rejects.ts";
import { decimalsFor, formatNumber, formatPercent } from "../format.ts";
import { type TableModel, tableOf } from "./table-model.ts";

/** No trend that the curve could follow is significant, so it singles out no dose. */
export function isFlat({ trends, degree, halfEffect }: Curve, level: number): boolean {
  return trends.slice(0, halfEffect ? undefined : degree).every((test) => test && !rejects(test.p, level));
}

const dosesOf = ({ best, halfEffect, profitable }: Curve): KeyDose[] =>
  [best, halfEffect, profitable].filter((dose) => dose !== undefined);

/** Three digits, or as many as tell the amounts apart. */
function amountText(amount: number, { means }: Curve): string {
  const gap = Math.min(...means.slice(1).map((mean, at) => mean.amount - means[at].amount));
  const byDigits = 2 - Math.floor(Math.log10(Math.abs(amount) || 1));
  const isFarFromZero = Math.abs(means[0].amount) > 10 * gap;
  const isTried = means.some((mean) => mean.amount === amount);
  const decimals = Math.max(0, byDigits, isFarFromZero ? 1 - Math.floor(Math.log10(gap)) : 0);
  return isTried ? `${amount}`.replace("-", "−") : formatNumber(amount, decimals);
}

function intervalText({ ci: [low, high] }: KeyDose, curve: Curve): string {
  if (low === null) return high === null ? "any dose that was tried" : `${amountText(high, curve)} or less`;
  return `${amountText(low, curve)} ${high === null ? "or more" : `to ${amountText(high, curve)}`}`;
}

function nameOf({ kind }: KeyDose, { form }: Curve): string {
  return {
    maximum: "Highest response",
    minimum: "Lowest response",
    "full-effect": form === "plateau" ? "Levels off" : "95% of the effect",
    "half-effect": "Half of the effect",
    profit: "Most profitable",
  }[kind];
}

export function keyDoseSentences(curve: Curve, { factor, unit, priceRatio }: DoseResponse, level: number): string[] {
  return dosesOf(curve).map((dose) => {
    const [height, { kind, amount }] = [formatNumber(dose.estimate, decimalsFor([curve.means[0].se], 2)), dose];
    const at = `${factor} ${dose.isAtEnd ? "=" : "near"} ${amountText(amount, curve)}${unit ? ` ${unit}` : ""}`;
    const lead = {
      maximum: `Its maximum is ${height}, at`,
      minimum: `Its minimum is ${height}, at`,
      "full-effect": curve.form === "plateau" ? `It levels off at ${height}, from` : "It reaches 95% of its effect at",
      "half-effect": "It reaches half of its effect at",
      profit: `At a price ratio of ${priceRatio}, the most profitable dose is`,
    }[kind];
    if (!dose.isAtEnd) return `${lead} ${at} (${formatPercent(level)} interval: ${intervalText(dose, curve)}).`;
    const end = amount === curve.means[0].amount ? "least" : "greatest";
    if (kind.endsWith("effect"))
      return `It reaches ${kind === "half-effect" ? "half of its" : "its full"} effect only beyond the ${end} dose that was tried.`;
    return `${lead} ${at}. That is the ${end} dose that was tried, so a better one may lie beyond it.`;
  });
}

/** Null where no curve singles out a dose. */
export function keyDoseTable(
  { factor, unit }: DoseResponse,
  { by, curves }: CurveSet,
  level: number,
): TableModel | null {
  const rows = curves.flatMap((curve) => (isFlat(curve, level) ? [] : dosesOf(curve).map((dose) => ({ curve, dose }))));
  if (rows.length === 0) return null;
  const decimals = decimalsFor([curves[0].means[0].se], 2);
  return tableOf(`Best doses of ${factor}${by ? ` by ${by}` : ""}`, rows, [
    { label: by ?? "", kind: "text", value: ({ curve }) => Object.values(curve.at).join(", "), when: by !== null },
    { label: "Dose", kind: "text", value: ({ curve, dose }) => nameOf(dose, curve) },
    {
      label: unit ? `${factor} (${unit})` : factor,
      kind: "text",
      value: ({ curve, dose }) => `${amountText(dose.amount, curve)}${dose.isAtEnd ? ", or beyond" : ""}`,
    },
    { label: `${formatPercent(level)} interval`, kind: "text", value: ({ curve, dose }) => intervalText(dose, curve) },
    { label: "Fitted mean", kind: "number", decimals, value: ({ dose }) => dose.estimate },
  ]);
}

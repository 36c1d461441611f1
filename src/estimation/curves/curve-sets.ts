// The curves of one factor: overall, and at each level of the factors that it has an interaction with.

import type { Curve, CurveSet } from "../../base/curve-results.ts";
import type { CurveShape } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import { type Design, termName } from "../../design/design.ts";
import { comparedFactors } from "../../design/terms.ts";
import { intervalOf } from "../fit.ts";
import { familiesOf, heldFactors } from "../means/families.ts";
import type { MeasuredMeans } from "../means/measured-means.ts";
import { type CurveRequest, curveThrough, type DoseMean } from "./curve.ts";

/** Of one set. */
const MOST_CURVES = 100;

const NEEDS: Partial<Record<CurveShape, string>> = {
  plateau: "a plateau needs three doses or more, and means that bend and level off after the second",
  logistic: "a logistic curve needs four doses or more, none below 0, and means that change gradually and level off",
};

export interface Dose {
  factor: number;
  /** By level. */
  amounts: number[];
}

function doseMeans(measured: MeasuredMeans, members: number[], dose: Dose, level: number): DoseMean[] {
  const found = members.flatMap((at): DoseMean[] => {
    const measure = measured.measures[at];
    if (!measure) return [];
    const amount = dose.amounts[measured.levels[at][dose.factor]];
    const mean = { ...measured.naming(at), amount, ...measure, ci: intervalOf(measure, level) };
    return [{ mean, estimand: measured.estimands[at] }];
  });
  return found.sort((left, right) => left.mean.amount - right.mean.amount);
}

export function curveSetOf(measured: MeasuredMeans, dose: Dose, request: CurveRequest, level: number): CurveSet {
  const held = heldFactors(measured.term, dose.factor);
  const by = held.length > 0 ? termName(measured.design, held) : null;
  const families = familiesOf(measured.levels, held);
  if (families.length > MOST_CURVES)
    return { by, curves: [], reason: `Up to ${MOST_CURVES} curves are fitted at once.` };
  const lacking: string[] = [];
  const curves = families.flatMap((members): Curve[] => {
    const shared = measured.labels(members[0], held);
    const label = shared.map((pair) => pair.join(" = ")).join(", ");
    const doses = doseMeans(measured, members, dose, level);
    const curve = doses.length > 1 && curveThrough(doses, measured.source, request, level);
    if (!curve) lacking.push(label);
    return curve ? [{ at: Object.fromEntries(shared), label, ...curve }] : [];
  });
  const reason = `There is no curve${by ? ` at ${listOf(lacking, 5)}` : ""}: ${NEEDS[request.shape] ?? "fewer than two of its means have standard errors"}.`;
  return { by, curves, ...(lacking.length > 0 && { reason }) };
}

/** The indices of the terms whose means lie on a factor's curves. It must enter the model by its levels. */
export function termsWithCurves({ factors, terms }: Design, factor: number): number[] {
  return [...terms.keys()].filter((at) => {
    const compared = comparedFactors(factors, terms[at]);
    return compared.includes(factor) && compared.length <= 2 && !terms[at].some((one) => factors[one].amounts);
  });
}

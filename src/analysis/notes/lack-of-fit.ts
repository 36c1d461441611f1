// Whether a model of amounts misses something that the data show, and the offer of the full quadratic.

import type { Fix, Note } from "../../base/note.ts";
import { rejects } from "../../base/rejects.ts";
import type { LackOfFit } from "../../base/surface-results.ts";
import { listOf } from "../../base/text.ts";
import { type Design, levelsOf } from "../../design/design.ts";
import { modelTerms } from "../../design/terms.ts";
import { complementOf } from "../../estimation/hypotheses.ts";
import { columnsOf } from "../../estimation/mixed/columns.ts";
import { modelOfDesign } from "../../estimation/model.ts";
import { crossGroups, firstRows } from "../../intake/labels.ts";
import { areSerialNames, levelDoses } from "../../intake/level-amounts.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";
import { ModelFits } from "../fits/model-fits.ts";
import { stated } from "../verdicts/verdict.ts";

/** Beyond these, a second model is a wait that nobody asked for. */
const MOST_SETTINGS = 300;
const MOST_UNITS = 20_000;

/** The same design under the full quadratic. Null where its model has all of that already. */
export function underQuadratic(design: Design): Design | null {
  const { factors, terms, sampled, units } = design;
  if (!factors.some(({ amounts, randomized }) => amounts && randomized) || sampled !== undefined || units > MOST_UNITS)
    return null;
  const larger = modelTerms(factors, { terms: [], maxOrder: null, quadratic: true });
  const known = new Set(terms.map((term) => term.join()));
  return larger.terms.every((term) => known.has(term.join())) ? null : { ...design, ...larger };
}

/** The replicates of each setting give an error that no lack of fit can swell. */
function againstMeans(design: Design): LackOfFit | null {
  const settings = crossGroups(design.factors.map(levelsOf));
  if (settings.count > MOST_SETTINGS) return null;
  const units = firstRows(settings);
  const columns = columnsOf(modelOfDesign(design), null).treatments.flatMap(({ codes, count, values }) =>
    Array.from({ length: count }, (_, code) =>
      Float64Array.from(units, (unit) => (codes[unit] === code ? (values?.[unit] ?? 1) : 0)),
    ),
  );
  const cells = [...units.keys()];
  const contrasts = complementOf(columns, settings.count).map((weights) => ({
    cells,
    weights: [...weights],
    amounts: [],
  }));
  if (contrasts.length === 0) return null;
  const setting = { name: "setting", levels: cells.map(String), baseline: 0, codes: settings.codes };
  const { mixed } = new ModelFits(
    {
      ...design,
      factors: [{ ...setting, stage: 0, randomized: true, amounts: null, nestedIn: [] }],
      strata: design.strata.map((stratum) => ({ ...stratum, factors: [] })),
      terms: [[0]],
      isFullModel: true,
    },
    false,
  );
  const test = "reason" in mixed ? null : mixed.testWhatCan(contrasts);
  return test && { ...test, against: "means" };
}

function againstQuadratic(design: Design): LackOfFit | null {
  const larger = underQuadratic(design);
  if (!larger) return null;
  const known = new Set(design.terms.map((term) => term.join()));
  const added = larger.terms.filter((term) => !known.has(term.join()));
  const { mixed, estimands } = new ModelFits({ ...design, terms: [...design.terms, ...added] }, false);
  const contrasts = estimands.ofTerms.slice(design.terms.length).flatMap((own) => own.map(({ estimand }) => estimand));
  const test = "reason" in mixed ? null : mixed.testWhatCan(contrasts);
  return test && { ...test, against: "quadratic" };
}

const quadraticFix = (amounts: string[]): Fix => ({
  label: "Fit the full quadratic",
  change: { quadratic: true, amounts },
});

/** Two factors with three numbers each make a surface, unless the numbers only count the levels. */
function surfaceOffer({ factors }: Design): Note[] {
  const numeric = factors.filter(({ levels, randomized, nestedIn }) => {
    const doses = randomized && nestedIn.length === 0 && !areSerialNames(levels) && levelDoses(levels)?.amounts;
    return (doses || []).some((dose, at) => dose !== at + 1);
  });
  if (numeric.filter(({ levels }) => levels.length > 2).length < 2) return [];
  const amounts = numeric.map(({ name }) => name);
  const message = `The levels of ${listOf(amounts, 12)} are numbers. A curved surface through them gives an equation, predictions and the best setting.`;
  return [{ code: "not-quadratic", severity: "info", message, fixes: [quadraticFix(amounts)] }];
}

export function lackOfFitOf(fitted: FittedDesign, level: number): { lackOfFit?: LackOfFit; notes: Note[] } {
  const { design } = fitted.plotMeans ?? fitted;
  const amounts = design.factors.filter((factor) => factor.amounts);
  const applies =
    amounts.some(({ randomized }) => randomized) && design.sampled === undefined && design.units <= MOST_UNITS;
  if (!applies) return { notes: surfaceOffer(design) };
  const lackOfFit = againstMeans(design) ?? againstQuadratic(design);
  const canBend = underQuadratic(design) !== null && amounts.some(({ levels }) => levels.length > 2);
  const fixes = canBend ? [quadraticFix(amounts.map(({ name }) => name))] : [];
  const notes: Note[] = [];
  if (lackOfFit && rejects(lackOfFit.p, level)) {
    const message = `The model misses something that the data show (lack of fit, ${stated(lackOfFit.p)}), so its effects and predictions may mislead. ${canBend ? "It leaves out squares or products, which a curved response needs." : "Try another scale, or more terms."}`;
    notes.push({ code: "lack-of-fit", severity: "warning", message, fixes });
  } else if (canBend && amounts.length > 1) {
    const found = lackOfFit ? `It shows no clear lack of fit (${stated(lackOfFit.p)}).` : "Its fit cannot be tested.";
    const message = `The model leaves out squares or products, which a best setting inside the ranges needs. ${found}`;
    notes.push({ code: "not-quadratic", severity: "info", message, fixes });
  }
  return { ...(lackOfFit && { lackOfFit }), notes };
}

// The contrasts that the settings ask for, each from the fit behind the term that it belongs to.

import type { ReportedContrast, ReportedContrastSet } from "../../base/contrast-results.ts";
import type { Note, Problem } from "../../base/note.ts";
import type { InferenceOptions } from "../../base/settings.ts";
import type { Source, TermResult } from "../../base/term-results.ts";
import { listOf } from "../../base/text.ts";
import type { Design } from "../../design/design.ts";
import { type CellContrast, contrastsOver, independentEstimands } from "../../estimation/contrast-estimands.ts";
import { contrastSetsOf, type WeightedSet } from "../../estimation/contrast-sets.ts";
import { emptyCellNamer } from "../../estimation/empty-cells.ts";
import { inferenceOn } from "../../estimation/fit.ts";
import { type LabelledWeights, sumsToZero } from "../../estimation/level-weights.ts";
import { quote } from "../../intake/wording.ts";
import type { Fits, FittedDesign } from "../fits/fitted-design.ts";
import { measureUnder } from "../fits/sources.ts";
import type { Analysis } from "../result.ts";
import { contrastVerdict } from "../verdicts/contrast-verdict.ts";

type Asked = Pick<InferenceOptions, "contrastSets" | "contrasts">;

/** A joint test of more takes too long, and the clearest contrast says more. */
const MOST_TESTED_TOGETHER = 200;

export interface PlacedContrast extends CellContrast, LabelledWeights {
  source: Source;
}

export type PlacedSet = WeightedSet<PlacedContrast | { label: string; problem: Problem }>;

/** That of the largest term among these factors. */
function sourceFor({ terms: all }: Design, terms: TermResult[], factors: number[]): Source {
  const within = all.findLastIndex((term) => term.every((factor) => factors.includes(factor)));
  return terms[Math.max(within, 0)].verdict.source;
}

export function placedSets(fitted: FittedDesign, terms: TermResult[], asked: Asked): PlacedSet[] {
  const { design, estimands, wholePlots } = fitted;
  const sets = contrastSetsOf(wholePlots.sides, asked);
  if (sets.length === 0) return [];
  const contrastOf = contrastsOver(design, estimands);
  return sets.map((set) => ({
    ...set,
    rows: set.rows.map((row) => {
      if ("problem" in row) return row;
      const contrast = contrastOf(row.weights);
      if (!("reason" in contrast)) return { ...row, ...contrast, source: sourceFor(design, terms, contrast.factors) };
      return { label: row.label, problem: { code: "bad-contrast", message: `The contrast ${contrast.reason}.` } };
    }),
  }));
}

function rowsOf({ set, rows }: PlacedSet, { estimands }: FittedDesign, fits: Fits, level: number): ReportedContrast[] {
  const emptyCells = emptyCellNamer(estimands);
  const absent = { estimate: null, se: null, df: null, p: null, ci: null, source: null };
  return rows.map((row) => {
    const { label } = row;
    if ("problem" in row) return { set, label, ...absent, reason: row.problem.message };
    const { estimand, source } = row;
    const fit = fits[source];
    const measure = measureUnder(fit, estimand);
    if (measure) return { set, label, ...inferenceOn(measure, level), source };
    const otherwise = "The design leaves no error for it, or cannot tell it apart from the blocks.";
    return { set, label, ...absent, reason: emptyCells([estimand]) ?? ("reason" in fit ? fit.reason : otherwise) };
  });
}

/** A hypothesis has one verdict, however it is spelt. Only the contrasts that have estimates count. */
function jointPart(
  rows: PlacedContrast[],
  { design, estimands }: FittedDesign,
  fits: Fits,
  terms: TermResult[],
): Pick<ReportedContrastSet, "term" | "test"> {
  const basis = independentEstimands(rows.map(({ estimand }) => estimand));
  const spanned = estimands.ofTerms.findIndex(
    (effects) =>
      effects.length === basis.length &&
      effects.every(({ estimand }) => estimand.amounts.length === 0) &&
      independentEstimands([...basis, ...effects.map(({ estimand }) => estimand)]).length === basis.length,
  );
  if (spanned >= 0) return { term: terms[spanned].label, test: null };
  const source = sourceFor(
    design,
    terms,
    rows.flatMap(({ factors }) => factors),
  );
  const fit = fits[rows.length === 1 ? rows[0].source : source];
  const test = "reason" in fit || basis.length > MOST_TESTED_TOGETHER ? null : fit.test(basis);
  return { term: null, test: test && { ...test, source } };
}

function notesOn(sets: PlacedSet[], rows: ReportedContrast[][]): Note[] {
  const named = (some: { label: string }[]): string =>
    listOf(
      some.map(({ label }) => quote(label)),
      4,
    );
  const declined = sets.flatMap((set, at) =>
    [...new Set(rows[at].flatMap(({ reason }) => reason ?? []))].map((reason): Note => {
      const own = set.rows.filter((_, row) => rows[at][row].reason === reason);
      const problem = "problem" in own[0] ? own[0].problem : { code: "bad-contrast" };
      return { ...problem, severity: "warning", message: `There is no estimate of ${named(own)}. ${reason}` };
    }),
  );
  const levels = sets.flatMap((set) => set.rows.filter((row) => "weights" in row && !sumsToZero(row.weights)));
  if (levels.length === 0) return declined;
  const message = `The weights of ${named(levels)} do not sum to 0, so they give a level, not a comparison of treatments. Redrawing treatments cannot test that. For thirds, write 1/3.`;
  return [...declined, { code: "not-a-contrast", severity: "warning", message }];
}

export function contrastResults(
  fitted: FittedDesign,
  fits: Fits,
  terms: TermResult[],
  options: Asked & Pick<InferenceOptions, "level">,
): Pick<Analysis, "contrasts" | "contrastSets" | "notes"> {
  const { level } = options;
  const sets = placedSets(fitted, terms, options);
  const rows = sets.map((set) => rowsOf(set, fitted, fits, level));
  const contrastSets = sets.map(({ set, label, rows: placed }, at) => {
    const estimated = placed.filter((_, row): _ is PlacedContrast => rows[at][row].estimate !== null);
    const joint = { set, label, ...jointPart(estimated, fitted, fits, terms) };
    return { ...joint, verdict: contrastVerdict(joint, rows[at], terms, level) };
  });
  return { contrasts: rows.flat(), contrastSets, notes: notesOn(sets, rows) };
}

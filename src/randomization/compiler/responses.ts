// The columns whose totals by treatment give every term's F in a draw.
import { dot, range } from "../../base/algebra.ts";
import { containsTerm } from "../../design/terms.ts";
import { type Anova, alignedFor } from "../../estimation/anova/anova.ts";
import { splitByStratum } from "../../estimation/anova/strata.ts";

export interface Responses {
  /** Over the units of the ANOVA's design. The first is for the plain tests. */
  columns: Float64Array[];
  /** By term: the column of its aligned test. */
  aligned: Map<number, number>;
}

/**
 * The terms whose fitted effects can reach this one's F in a draw. A draw keeps each stratum in itself, so they are
 * those of its own stratum, and of any whose error settles the gaps.
 */
function rivalsOf({ model }: Anova, term: number): number[] {
  const { design, termStrata, fill } = model;
  const strata = [termStrata[term], ...fill.steps.map(({ stratum }) => stratum)];
  return range(design.terms.length).filter(
    (other) => strata.includes(termStrata[other]) && !containsTerm(design.terms[other], design.terms[term]),
  );
}

/** `terms` all have an F. Those of `alignedTerms` get a column without the effects of their rivals. */
export function responsesOf(anova: Anova, terms: number[], alignedTerms: number[]): Responses {
  const { design, termStrata, fill } = anova.model;
  const columns: Float64Array[] = [];
  const used = design.strata.map(() => 0);
  // Without gaps each stratum is a problem of its own, so one column serves them all. Giving each the same spread
  // keeps a quiet stratum's digits.
  const addPart = (values: Float64Array, stratum: number): number => {
    const part = splitByStratum(design, values)[stratum];
    const spread = Math.sqrt(dot(part, part) / design.units);
    const column = used[stratum]++;
    columns[column] ??= new Float64Array(design.units);
    for (let unit = 0; unit < part.length; unit++) columns[column][unit] += part[unit] / spread;
    return column;
  };
  const addWhole = (values: Float64Array): number => columns.push(values.map((value) => value || 0)) - 1;
  const add = fill.gaps.length > 0 ? addWhole : addPart;

  const stratumOf = (term: number): number => termStrata[term] as number;
  if (fill.gaps.length > 0) addWhole(anova.values);
  else for (const stratum of new Set(terms.map(stratumOf))) addPart(anova.values, stratum);
  const aligned = alignedTerms.map((term): [number, number] => [
    term,
    rivalsOf(anova, term).length === 0 ? 0 : add(alignedFor(anova, term), stratumOf(term)),
  ]);
  return { columns, aligned: new Map(aligned) };
}

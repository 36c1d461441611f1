// Whether the treatments differ in what was measured before them, or have changed what is adjusted for.
import type { Balance } from "../../base/cluster-results.ts";
import type { Note } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import { combine } from "../../design/combinations.ts";
import type { Covariate, Design } from "../../design/design.ts";
import { expandCovariates, readCovariates } from "../../design/rows/covariates.ts";
import { findColumn, indexOfName } from "../../intake/find-column.ts";
import { firstRows, groupSizes } from "../../intake/labels.ts";
import type { Table } from "../../intake/table.ts";
import { type FittedDesign, fittedLike } from "../fits/fitted-design.ts";
import { measureUnder } from "../fits/sources.ts";
import { stated } from "../verdicts/verdict.ts";
import { leastOf, overUnits, plainVerdicts, randomizedPs } from "./other-outcomes.ts";

/** A covariate that was fixed beforehand is wrongly suspected in this share of trials. */
const FALSE_ALARMS = 0.01;

/** Over the units that are analysed. A gap takes the column's mean, so that all the columns share one set of draws. */
export function balanceColumns({ design, measurements }: FittedDesign, table: Table, settings: Settings): Covariate[] {
  const columns = settings.balance.map((name) =>
    findColumn(table.columns, name, () => [
      {
        label: "Leave it out of the balance table",
        change: { balance: settings.balance.filter((other) => other !== name) },
      },
    ]),
  );
  const options = { ...settings, missingCovariates: "mean" as const };
  const build = { table, options, notes: [], kept: measurements.kept.slice() };
  return expandCovariates(build, readCovariates(build, [...new Set(columns)])).map((one) => ({
    ...one,
    values: overUnits(measurements, design.units, one.values),
  }));
}

/** The same experiment with a covariate in the outcome's place. `design` is of the units, or of their means. */
function asOutcome(fitted: FittedDesign, design: Design, name: string, values: Covariate["values"]): FittedDesign {
  return fittedLike(fitted, { ...design, outcomeName: name, outcome: values, counts: undefined, covariates: [] });
}

/** Before the draws, which replace its joint test. */
export function balanceOf(fitted: FittedDesign, columns: Covariate[], settings: Settings): Balance {
  const { design, estimands } = fitted;
  const categories = design.factors.filter(({ amounts }) => !amounts);
  const combinations = combine(categories, design.units);
  const [firsts, sizes, cells] = [firstRows(combinations), groupSizes(combinations), estimands.grid.unitCells()];
  const rows = columns.map(({ name, values }) => {
    const other = asOutcome(fitted, design, name, values);
    const found = plainVerdicts(other, settings);
    const fit = found?.fits[found.terms[found.terms.length - 1].verdict.source];
    const meanAt = (unit: number): number | null =>
      fit ? (measureUnder(fit, { cells: [cells[unit]], weights: [1], amounts: [] })?.estimate ?? null) : null;
    return { name, means: Array.from(firsts, meanAt), terms: randomizedPs(other, found?.terms) };
  });
  const treatments = Array.from(firsts, (unit, at) => ({
    label: combinations.levels[at],
    levels: Object.fromEntries(categories.map(({ name, levels, codes }) => [name, levels[codes[unit]]])),
    units: sizes[at],
  }));
  const joint = { p: leastOf(rows.flatMap(({ terms }) => terms)), basis: "least p, with Bonferroni's correction" };
  return { treatments, rows, joint };
}

/** Adjusting for what a treatment has changed takes away part of its effect, or invents one. */
export function movedCovariateNotes(fitted: FittedDesign, settings: Settings): Note[] {
  // The means by whole-plot give the same answer, at a cost that does not grow with the units.
  const design = fitted.plotMeans?.design ?? fitted.design;
  const tests = design.covariates.flatMap(({ name, column, values }) => {
    const other = asOutcome(fitted, design, name, values);
    const terms = plainVerdicts(other, settings)?.terms ?? [];
    const ps = terms.length > 0 ? randomizedPs(other, terms) : [];
    return ps.flatMap((p, at) => (p === null ? [] : { column, p, term: terms[at].label }));
  });
  const moved = tests.filter(({ p }) => p * tests.length <= FALSE_ALARMS).sort((one, other) => one.p - other.p);
  return [...new Set(moved.map(({ column }) => column))].map((column) => {
    const own = moved.filter((one) => one.column === column);
    const covariates = settings.covariates.filter((name) => indexOfName(name, [column]) < 0);
    return {
      code: "covariate-moved",
      severity: "warning",
      message: `${listOf([...new Set(own.map(({ term }) => term))], 3)} seems to have changed ${column} (${stated(own[0].p)}). Adjusting for something that a treatment changes can hide its effect or invent one. Keep ${column} only if it was fixed before the treatments.`,
      place: { column },
      fixes: [
        {
          label: `Do not adjust for ${column}`,
          change: { covariates, ...(covariates.length === 0 && { scheme: "auto" as const }) },
        },
      ],
    };
  });
}

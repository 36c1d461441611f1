// Adds to an analysis what the checks of its outcome found. Nothing is ever left out unasked.

import { cached } from "../../base/cached.ts";
import type { WildValues } from "../../base/check-results.ts";
import { type Applied, orRefusal, Refusal } from "../../base/note.ts";
import type { SchemeRequest } from "../../base/results.ts";
import type { Settings } from "../../base/settings.ts";
import { formatCount } from "../../base/text.ts";
import { buildDesign } from "../../design/build-design.ts";
import { isListed, listing } from "../../design/rows/single-values.ts";
import type { Table } from "../../intake/table.ts";
import { analyse } from "../analyses.ts";
import { type FittedDesign, fittedLike, fittedOrTransformed } from "../fits/fitted-design.ts";
import type { Analysis } from "../result.ts";
import { BEYOND_ANY_TAIL, type Checks, checksOf } from "./checks.ts";
import { countNotes } from "./count-notes.ts";
import { lackOfFitOf, underQuadratic } from "./lack-of-fit.ts";
import { scaleNotes, skewNotes } from "./scale-notes.ts";
import { fileRowsOf, termInBrief, wildNote } from "./wild-note.ts";

/** Beyond this, a second analysis is a wait that nobody asked for. */
const MOST_ROWS_TO_REFIT = 100_000;

const known = new WeakMap<FittedDesign, Checks>();

function analysedWithout(table: Table, settings: Settings, schemes: SchemeRequest[]): Applied<Analysis> {
  if (table.rowCount > MOST_ROWS_TO_REFIT)
    return {
      reason: `With over ${formatCount(MOST_ROWS_TO_REFIT)} rows, the result without is worked out only on request.`,
    };
  const rest = orRefusal(() => analyse(fittedOrTransformed(buildDesign(table, settings)), settings, schemes));
  return rest instanceof Refusal ? { reason: `The rest of the data cannot be analysed alone. ${rest.message}` } : rest;
}

/** A value is not wild for lying on a curve that the model leaves out. */
function checksAllowingCurves(fitted: FittedDesign): Checks {
  const checks = checksOf(fitted);
  const curved = checks.suspects.length > 0 && underQuadratic(fitted.design);
  if (!curved) return checks;
  const still = checksOf(fittedLike(fitted, curved)).suspects.map(({ rows }) => rows.join());
  return { ...checks, suspects: checks.suspects.filter(({ rows }) => still.includes(rows.join())) };
}

export function withChecks(
  unchecked: Analysis,
  fitted: FittedDesign,
  table: Table,
  settings: Settings,
  schemes: SchemeRequest[],
): Analysis {
  const { column } = fitted.measurements;
  const { notes: onFit, ...fit } = lackOfFitOf(fitted, unchecked.level);
  const analysis = { ...unchecked, ...fit, notes: [...onFit, ...unchecked.notes] };
  const checks = cached(known, fitted, () => checksAllowingCurves(fitted));
  const onScale = [
    ...countNotes(analysis, fitted, table, settings),
    ...skewNotes(fitted, checks.skew, settings.transform),
    ...scaleNotes(fitted),
  ];
  const isKept = isListed(table, column, settings.keepValues);
  const suspects = checks.suspects
    .filter(({ rows }) => !rows.every(isKept))
    .sort((one, other) => one.rows[0] - other.rows[0]);
  if (suspects.length === 0) return { ...analysis, notes: [...onScale, ...analysis.notes] };

  const rows = suspects.flatMap((suspect) => suspect.rows);
  const leaveOutValues = listing(table, column, settings.leaveOutValues, rows);
  const other = analysedWithout(table, { ...settings, leaveOutValues }, schemes);
  const wild: WildValues = {
    values: suspects.map((one) => ({
      ...one,
      rows: fileRowsOf(table, one.rows),
      rivalRows: fileRowsOf(table, one.rivalRows),
    })),
    ...("reason" in other ? { without: null, withoutReason: other.reason } : { without: other.terms.map(termInBrief) }),
  };
  // A gross slip also swells the spread of its level, which is the same news.
  const isGross = suspects.some(({ t }) => Math.abs(t) > BEYOND_ANY_TAIL);
  const isEcho = (code: string): boolean =>
    code === "unequal-spreads" && isGross && !("reason" in other) && !other.notes.some((note) => note.code === code);
  const note = wildNote({ table, column, options: settings }, { ...checks, suspects }, analysis, wild);
  return { ...analysis, wild, notes: [note, ...onScale, ...analysis.notes.filter(({ code }) => !isEcho(code))] };
}

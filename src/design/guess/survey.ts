// Sorts a table's columns into those that could describe the design, and those that could not.

import type { Column } from "../../intake/column.ts";
import { crossGroups, groupSizes } from "../../intake/labels.ts";
import { nameScore, nameSuggests } from "../../intake/name-hints.ts";
import type { Table } from "../../intake/table.ts";
import type { Candidate } from "./candidates.ts";
import { candidateOf, findCandidates } from "./candidates.ts";
import { isSerial } from "./outcome.ts";
import { determines, isBalanced } from "./relations.ts";
import { findAnyOutcome } from "./yes-no-outcome.ts";

export interface Survey {
  rows: number;
  /** Columns that could be factors, units or blocks. */
  labels: Candidate[];
  /** The field's rows and columns. */
  coordinates: [Candidate, Candidate] | null;
}

const MOST_LABELS = 16;
/** Numbers of uneven frequency could be a factor only if they are as few as this. */
const MOST_UNEVEN_LEVELS = 6;

export const isUnitNamed = ({ name }: Candidate): boolean =>
  nameSuggests(name, "wholePlot") || nameSuggests(name, "subPlot");

export const isBlockLike = ({ name }: Candidate): boolean => nameScore(name, { block: 1, site: 1, replicate: 1 }) > 0;

/** Field trials seldom have more blocks than this. */
const USUAL_MOST_BLOCKS = 8;

/** A long series of replicates counts plots, and so does one whose last few only some treatments have. */
export function countsPlots(one: Candidate, isMapped: boolean): boolean {
  if (nameSuggests(one.clue, "block") || !nameSuggests(one.name, "replicate")) return false;
  const sizes = groupSizes(one).sort();
  return (
    4 * sizes[0] < sizes[one.count - 1] || (!isMapped && one.count > USUAL_MOST_BLOCKS && one.column.kind === "number")
  );
}

const AS_FACTOR = { treatment: 1, block: -5, replicate: -5, site: -1, position: -4, serial: -2, covariate: -1 };

/** How like a factor of the whole-plots, or one inside them, a column is. */
export function factorScore({ clue, count, position, countsUp }: Candidate, factor: "a" | "b"): number {
  // Places numbered inside each whole-plot look just like a sub-plot factor, so any named levels come first.
  const asPlace = countsUp ? 0.3 + nameScore(clue, { subPlot: 1.2 }) : 0;
  return factor === "a"
    ? nameScore(clue, { ...AS_FACTOR, outerFactor: 1.5, wholePlot: -2, repeat: -2 }) -
        0.3 * Math.log2(count) -
        0.02 * position
    : nameScore(clue, { ...AS_FACTOR, innerFactor: 1, wholePlot: -4, repeat: -6 }) - 0.01 * position - asPlace;
}

/** The date of sowing is a treatment. The date of a reading is not. */
export const isTime = ({ name }: Candidate): boolean => nameSuggests(name, "time") && !nameSuggests(name, "timing");

export function findCoordinates(table: Table): [Column, Column] | null {
  const places = table.columns.filter(
    ({ name, kind, distinct }) => kind === "number" && (distinct ?? 0) > 1 && nameSuggests(name, "position"),
  );
  const axes = ["x", "y"].flatMap((axis) =>
    table.columns.filter(
      ({ name, kind, tally }) => name.toLowerCase() === axis && kind === "number" && !tally.fractional,
    ),
  );
  if (places.length >= 2) return [places[0], places[1]];
  // An outcome is often called y, so a pair of that name must fill a grid.
  const fillsGrid = axes.length === 2 && (axes[0].distinct ?? 0) * (axes[1].distinct ?? 0) <= 1.2 * table.rowCount;
  return fillsGrid && axes.every((axis) => isBalanced(axis.labels())) ? [axes[0], axes[1]] : null;
}

/** Of two codings of one thing, words say more than numbers, and a treatment's name more than a serial number's. */
function codingScore({ clue, column }: Candidate): number {
  return (
    Number(column.kind === "text") +
    nameScore(clue, { serial: -2, block: 3, replicate: 2, treatment: 1, wholePlot: 0.5 })
  );
}

export function surveyOf(table: Table, reserved: Set<string>, hasOutcome: boolean): Survey {
  const places = findCoordinates(table)?.filter(({ name }) => !reserved.has(name)) ?? [];
  const candidates = findCandidates(table).filter(
    ({ name, column }) => !reserved.has(name) && !(places.length === 2 && places.includes(column)),
  );
  const couldDescribe = (one: Candidate): boolean =>
    one.column.kind === "text" ||
    one.count <= MOST_UNEVEN_LEVELS ||
    isBalanced(one) ||
    isUnitNamed(one) ||
    isBlockLike(one) ||
    (!one.column.tally.fractional && candidates.some((other) => other.count < one.count && determines(one, other)));
  const possible = candidates.filter(couldDescribe).slice(0, MOST_LABELS);
  // Where every column of numbers has few values, as scores do, one of them is still the outcome.
  const hasMeasurement =
    hasOutcome ||
    table.columns.some(
      (column) =>
        column.kind === "number" &&
        !reserved.has(column.name) &&
        !places.includes(column) &&
        !possible.some((one) => one.column === column) &&
        !nameSuggests(column.name, "serial") &&
        !isSerial(column, table),
    );
  const outcome = hasMeasurement
    ? null
    : findAnyOutcome(table, new Set([...reserved, ...places.map(({ name }) => name)]), []);
  const labels: Candidate[] = [];
  for (const one of possible
    .filter(({ column }) => column !== outcome)
    .toSorted((x, y) => codingScore(y) - codingScore(x))) {
    if (!labels.some((other) => other.count === one.count && crossGroups([one, other]).count === one.count))
      labels.push(one);
  }
  return {
    rows: table.rowCount,
    labels: labels.sort((x, y) => x.position - y.position),
    coordinates: places.length === 2 ? [candidateOf(table, places[0]), candidateOf(table, places[1])] : null,
  };
}

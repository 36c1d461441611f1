// The units of an experiment at their places in the field.

import { range } from "../../base/algebra.ts";
import { Refusal } from "../../base/note.ts";
import { formatCount } from "../../base/text.ts";
import { type Factor, levelsOf } from "../../design/design.ts";
import { findColumn } from "../../intake/find-column.ts";
import { crossGroups, type Groups, type Labels, naturalOrder } from "../../intake/labels.ts";
import type { Table } from "../../intake/table.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";

/** More places than this would be smaller than a few pixels each. */
const MOST_PLACES = 20_000;

export interface FieldUnit {
  /** Indices into the levels of the two axes. */
  place: [number, number];
  /** Which of the maps it is on. */
  sheet: number;
  row: number;
  /** By factor. */
  levels: number[];
  /** Its unit at each size of plot that is outlined. */
  plots: number[];
  outcome: number;
  /** Null without a mixed model. */
  residual: number | null;
}

export interface Field {
  /** The one that runs up the map, and the one that runs across. */
  axes: { name: string; levels: string[] }[];
  /** Where places are used again, as in each year or site, each use has a map. */
  sheets: string[];
  factors: Factor[];
  /** The sizes of plot that have outlines, from the largest. */
  outlines: string[];
  outcomeName: string;
  units: FieldUnit[];
  /** Units that lack a coordinate. */
  unplaced: number;
  isAveraged: boolean;
}

/** Whole numbers keep their gaps, so that an alley or a lost row shows. */
function placesOf(names: string[]): string[] {
  const ordered = naturalOrder(names);
  if (!ordered.every((name) => /^(0|-?[1-9]\d*)$/.test(name))) return ordered;
  const numbers = ordered.map(Number).sort((left, right) => left - right);
  const span = numbers[numbers.length - 1] - numbers[0] + 1;
  return (span <= 1.5 * numbers.length ? range(span).map((at) => numbers[0] + at) : numbers).map(String);
}

/** A unit of several rows stands at the place of its first. */
export function fieldOf(table: Table, fitted: FittedDesign, columns: [string, string]): Field {
  const { design } = fitted;
  const tooLarge = (): Refusal =>
    new Refusal(
      "field-too-large",
      `A map can show ${formatCount(MOST_PLACES)} places, and ${columns.join(" and ")} give more.`,
    );
  if (design.units > MOST_PLACES) throw tooLarge();
  const labels = columns.map((name) => findColumn(table.columns, name, () => []).labels());
  const axes = labels.map(({ names }, at) => ({ name: columns[at], levels: placesOf(names) }));
  if (axes[0].levels.length * axes[1].levels.length > MOST_PLACES) throw tooLarge();

  // Stacking gives one row of the file several rows of the table, all at one place.
  const indexOfRow = new Map(Array.from(table.fileRows, (number, index) => [number, index]));
  const places = labels.map(({ names, codes }, at): Groups => {
    const indices = names.map((name) => axes[at].levels.indexOf(name));
    return {
      codes: design.rows.map((row) => indices[codes[indexOfRow.get(row) as number]] ?? -1),
      count: axes[at].levels.length,
    };
  });
  const placed = range(design.units).filter((unit) => places.every(({ codes }) => codes[unit] >= 0));

  const spots = (more: Groups[]): number => crossGroups([...places, ...more]).count;
  const parting: (Labels & { name: string })[] = [];
  const fixed = design.factors.filter(({ randomized }) => !randomized);
  for (const one of [
    ...fixed.map((factor) => ({ ...levelsOf(factor), name: factor.name, names: factor.levels })),
    design.blocks,
  ])
    if (one && spots([...parting, one]) > spots(parting)) parting.push(one);
  if (placed.length === 0 || spots(parting) < placed.length) {
    const message = `${columns.join(" and ")} do not give each plot a place of its own. Choose the columns that hold the field's rows and columns.`;
    throw new Refusal("places-shared", message);
  }
  const sheetOf = (unit: number): string =>
    parting.map(({ name, names, codes }) => `${name} ${names[codes[unit]]}`).join(", ");
  const sheets = naturalOrder([...new Set(placed.map(sheetOf))]);

  const outlined = [
    ...(design.blocks && !parting.includes(design.blocks) ? [{ name: design.blocks.name, units: design.blocks }] : []),
    ...design.stages
      .filter(
        ({ factors, units }) =>
          units.count < design.units &&
          factors.some((at) => !parting.some(({ name }) => name === design.factors[at].name)),
      )
      .map(({ factors, units }) => ({
        name: `plots of ${factors.map((at) => design.factors[at].name).join(" × ")}`,
        units,
      })),
  ];
  const residuals = "reason" in fitted.mixed ? null : fitted.mixed.residuals().residuals;
  return {
    axes,
    sheets,
    factors: design.factors.map(({ name, levels, baseline }) => ({ name, levels, baseline })),
    outlines: outlined.map(({ name }) => name),
    outcomeName: design.outcomeName,
    units: placed.map((unit) => ({
      place: [places[0].codes[unit], places[1].codes[unit]],
      sheet: sheets.indexOf(sheetOf(unit)),
      row: design.rows[unit],
      levels: design.factors.map(({ codes }) => codes[unit]),
      plots: outlined.map(({ units }) => units.codes[unit]),
      outcome: design.outcome[unit],
      residual: residuals?.[unit] ?? null,
    })),
    unplaced: design.units - placed.length,
    isAveraged: fitted.notes.some(({ code }) => code === "repeats-averaged"),
  };
}

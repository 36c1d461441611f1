// The columns that a user has named, over the rows that count, without those that say nothing new.

import { Refusal } from "../../base/note.ts";
import type { DesignOptions } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import type { Column } from "../../intake/column.ts";
import { findColumn } from "../../intake/find-column.ts";
import { bucketed, crossGroups, type Groups, groupSizes } from "../../intake/labels.ts";
import { mayBeMissingLabel } from "../../intake/missing.ts";
import type { Table } from "../../intake/table.ts";
import { type Candidate, candidateOf } from "../guess/candidates.ts";
import { determines, jointly } from "../guess/relations.ts";
import { findCoordinates } from "../guess/survey.ts";
import type { Build } from "../rows/build.ts";
import { keepRows } from "../rows/keep-rows.ts";
import { relabelled } from "../rows/settle-labels.ts";
import { leaveOutLevels } from "../structure/factors.ts";

export const COLUMN_KINDS = ["treatments", "ids", "notRandomized", "site"] as const;
export type NamedColumns = Record<(typeof COLUMN_KINDS)[number], string[]>;

/** Roles that hold in every reading. */
export interface Stated {
  block: string[];
  /** The columns that together name a whole-plot, and a unit inside it. */
  plots: string[];
  units: string[];
  /** The factors of the first stage, and some that lie inside its plots. */
  outer: string[];
  inner: string[];
}

export interface Told {
  rows: number;
  treatments: Candidate[];
  /** Times, depths and whatever else was not dealt out. */
  observed: Candidate[];
  site: Candidate[];
  ids: Candidate[];
  stated: Record<keyof Stated, Candidate[]>;
  /** Sets of factors that one column codes together, as it would those of one stage. */
  together: Candidate[][];
  /** The field's two coordinates. They help to rank the layouts, and enter none. */
  places?: Float64Array[];
  /** A sentence for each factor that is left out. */
  remarks: string[];
}

export const isSame = (one: Groups, other: Groups): boolean =>
  one.count === other.count && crossGroups([one, other]).count === one.count;

type RowOptions = Pick<DesignOptions, "keep" | "leaveOut" | "relabel">;

/** The rows that the settings keep, less those with a gap in a label. A rare "NA" is a gap, and a common one a level. */
function keptRows(table: Table, options: RowOptions, all: Candidate[]): Int32Array {
  const build: Build = {
    table,
    options: { ...options, group: {} } as DesignOptions,
    notes: [],
    kept: new Int32Array(table.rowCount),
  };
  keepRows(build, new Map());
  leaveOutLevels(build, new Map());
  let rows = bucketed(
    build.kept.map((gone) => -Math.sign(gone)),
    1,
  ).members;
  for (const one of all) {
    const [sizes, { names }] = [groupSizes(one), relabelled(build, one.column)];
    const isGap = names.map((name, code) => mayBeMissingLabel(name) && 2 * sizes[code] * one.count < table.rowCount);
    if (!isGap.includes(true) && !one.codes.includes(-1)) continue;
    const labelled = rows.filter((row) => one.codes[row] >= 0 && !isGap[one.codes[row]]);
    if (labelled.length > 0) rows = labelled;
  }
  return rows;
}

/** Leaves out each factor that is constant at every site, or that only recodes others. */
function withoutRecodings(
  rows: number,
  factors: Candidate[],
  site: Candidate[],
): Pick<Told, "together" | "remarks"> & { kept: Candidate[] } {
  const [together, remarks, sites] = [[] as Candidate[][], [] as string[], jointly(rows, site)];
  let kept = factors;
  for (const one of factors.toReversed()) {
    const held = kept.filter((other) => other !== one && other.count > 1 && determines(one, other));
    const isRecoding = held.length > 0 && isSame(jointly(rows, held), one);
    if (!isRecoding && crossGroups([sites, one]).count > sites.count) continue;
    kept = kept.filter((other) => other !== one);
    if (isRecoding && held.length > 1) together.push(held);
    const source = isRecoding ? held : one.count > 1 ? site : [];
    remarks.push(
      `${one.name} is left out, since it ${source.length > 0 ? `follows from ${listOf(source.map(({ name }) => name))}` : "has one level"}.`,
    );
  }
  return { kept, together, remarks };
}

/** Refuses a name that is no column, and a column that is empty. */
export function toldOf(table: Table, options: RowOptions, named: NamedColumns, roles: Stated): Told {
  const columnsOf = (names: string[], key?: keyof NamedColumns): Column[] =>
    names.map((name) =>
      findColumn(table.columns, name, (nearest) =>
        key && nearest
          ? [{ label: `Use ${nearest}`, change: { [key]: names.map((one) => (one === name ? nearest : one)) } }]
          : [],
      ),
    );
  const lists = COLUMN_KINDS.map((key) => columnsOf(named[key], key));
  const whole = [...new Set([...lists.flat(), ...columnsOf(Object.values(roles).flat())])].map((column) =>
    candidateOf(table, column, relabelled({ table, options }, column)),
  );
  const empty = whole.find(({ count }) => count === 0);
  if (empty) {
    const message = `${empty.name} is empty in every row, so it cannot play its part in the layout. Fill it in, or choose another column.`;
    throw new Refusal("no-values", message, { place: { column: empty.name } });
  }
  const kept = keptRows(table, options, whole);
  const rows = kept.length;
  const narrowed = whole.map((one) => ({
    ...one,
    ...jointly(rows, [{ ...one, codes: kept.map((row) => one.codes[row]) }]),
  }));
  const among = (columns: Column[]): Candidate[] =>
    [...new Set(columns)].flatMap((column) => narrowed.filter((one) => one.column === column));
  const [treatments, ids, observed, sites] = lists.map(among);
  const site = sites.filter(({ count }) => count > 1);
  const factors = [...new Set([...treatments, ...observed])].filter((one) => !sites.includes(one));
  const { kept: distinct, ...recodings } = withoutRecodings(rows, factors, site);
  const inOrder = distinct.toSorted((one, other) => one.position - other.position);
  const places = findCoordinates(table);
  const statedAs = (key: keyof Stated): Candidate[] => among(columnsOf(roles[key]));
  return {
    rows,
    treatments: inOrder.filter((one) => !observed.includes(one)),
    observed: inOrder.filter((one) => observed.includes(one)),
    site,
    ids: ids
      .filter((one) => one.count > 1 && ![...factors, ...sites].includes(one))
      .sort((x, y) => x.position - y.position),
    stated: {
      block: statedAs("block"),
      plots: statedAs("plots"),
      units: statedAs("units"),
      outer: statedAs("outer"),
      inner: statedAs("inner"),
    },
    ...recodings,
    ...(places &&
      !narrowed.some(({ column }) => places.includes(column)) && {
        places: places.map((column) => column.numbers()).map((values) => Float64Array.from(kept, (row) => values[row])),
      }),
  };
}

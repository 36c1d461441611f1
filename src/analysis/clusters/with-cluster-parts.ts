// Adds to an analysis what a trial in villages, schools or clinics needs. None of it changes the terms.

import type { TwoStageEffects } from "../../base/cluster-results.ts";
import { type Fix, type Note, Refusal } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import { countOf } from "../../base/text.ts";
import { listing } from "../../design/rows/single-values.ts";
import { readYesNo } from "../../design/rows/yes-no.ts";
import { findColumn } from "../../intake/find-column.ts";
import type { Table } from "../../intake/table.ts";
import { nameRows, placeOf } from "../../intake/wording.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";
import type { Analysis } from "../result.ts";
import { attritionNotes, attritionOf } from "./attrition.ts";
import { balanceColumns, balanceOf, movedCovariateNotes } from "./balance.ts";
import { complierEffects } from "./compliers.ts";
import { overUnits } from "./other-outcomes.ts";
import { subgroupsOf } from "./subgroups.ts";
import { placedEffects, unplaced } from "./two-stage.ts";

interface Given {
  fitted: FittedDesign;
  table: Table;
  settings: Settings;
}

type Part = Partial<Analysis>;

const WITHOUT_TAKE_UP: Fix = { label: "Use no column of take-up", change: { takeUp: null } };

const declined = (code: string, message: string, fixes: Fix[], more: Partial<Note> = {}): Note => ({
  code,
  severity: "warning",
  message,
  fixes,
  ...more,
});

/** By unit, or a note on the rows that have an outcome and no take-up. */
export function takeUpOf({ fitted, table, settings }: Given, name: string): Float64Array | Note {
  const { design, measurements } = fitted;
  const column = findColumn(table.columns, name, () => [WITHOUT_TAKE_UP]);
  if ([measurements.column, ...design.factors.map((factor) => factor.name)].includes(column.name)) {
    const message = `${column.name} is the outcome or a treatment, so it cannot also say who took the treatment up. Choose the column that does.`;
    throw new Refusal("role-twice", message, { place: { column: column.name }, fixes: [WITHOUT_TAKE_UP] });
  }
  const { values } = readYesNo({ table, options: settings, notes: [], kept: measurements.kept.slice() }, column);
  const gaps = [...values.keys()].filter((row) => measurements.unit[row] >= 0 && Number.isNaN(values[row]));
  if (gaps.length === 0) return overUnits(measurements, design.units, values);
  const rows = gaps.map((row) => table.fileRows[row]);
  const leaveOutValues = listing(table, measurements.column, settings.leaveOutValues, gaps);
  return declined(
    "missing-take-up",
    `There are no effects on compliers, since ${column.name} is missing in ${nameRows(rows)}. They need the outcome and take-up of the same units.`,
    [{ label: `Leave out ${countOf(gaps.length, "such row")}`, change: { leaveOutValues } }, WITHOUT_TAKE_UP],
    { place: placeOf(rows, column.name) },
  );
}

function takeUpNotes({ takeUp, direct, compliers = [] }: TwoStageEffects): Note[] {
  const isWeak = compliers.length < direct.length || compliers.some(({ ci }) => ci?.includes(null));
  const notes = [
    isWeak &&
      declined(
        "weak-take-up",
        `The offer does not clearly change ${takeUp} at every level, so the effect on compliers cannot be pinned down there.`,
        [],
      ),
    compliers.some((one) => one.takeUp < 0 && !one.ci?.includes(null)) &&
      declined(
        "offer-lowers-take-up",
        `${takeUp} is lower with the offer than without it. Check which of its values means taking the treatment up, and which level is the baseline.`,
        [],
      ),
  ];
  return notes.filter((note) => note !== false);
}

function twoStagePart(analysis: Analysis, given: Given): Part {
  const { fitted, settings } = given;
  const isAsked = settings.spillovers || settings.takeUp !== null;
  if (!isAsked && !fitted.design.shares) return {};
  const placed = placedEffects(fitted, analysis);
  if ("reason" in placed) {
    const fix = { label: "Do without them", change: { spillovers: false, takeUp: null } };
    return {
      notes: isAsked
        ? [declined("no-two-stage", `There are no direct and spillover effects. ${placed.reason}`, [fix])]
        : [],
    };
  }
  const { source, means, direct, spillover } = placed;
  const plain = {
    source,
    means: means.map(unplaced),
    direct: direct.map(unplaced),
    spillover: spillover.map(unplaced),
  };
  const taken = settings.takeUp && takeUpOf(given, settings.takeUp);
  if (!(taken instanceof Float64Array)) return { twoStage: plain, notes: taken ? [taken] : [] };
  const twoStage = { ...plain, takeUp: settings.takeUp as string, ...complierEffects(fitted, analysis, placed, taken) };
  return { twoStage, notes: takeUpNotes(twoStage) };
}

function subgroupPart(analysis: Analysis, { fitted, table, settings }: Given): Part {
  if (!settings.subgroup) return {};
  const fix = { label: "Use no subgroups", change: { subgroup: null } };
  const column = findColumn(table.columns, settings.subgroup, () => [fix]);
  const subgroups = subgroupsOf(fitted, analysis, column);
  if (!("reason" in subgroups)) return { subgroups };
  const message = `There are no effects by ${column.name}. ${subgroups.reason}`;
  return { notes: [declined("no-subgroups", message, [fix], { place: { column: column.name } })] };
}

function checksPart({ level }: Analysis, { fitted, table, settings }: Given): Part {
  const attrition = attritionOf(fitted, table, settings);
  return {
    ...(settings.balance.length > 0 && {
      balance: balanceOf(fitted, balanceColumns(fitted, table, settings), settings),
    }),
    ...(attrition && { attrition }),
    notes: [...movedCovariateNotes(fitted, settings), ...attritionNotes(fitted, attrition, level)],
  };
}

export function withClusterParts(analysis: Analysis, given: Given): Analysis {
  const parts = [twoStagePart, subgroupPart, checksPart].map((part) => part(analysis, given));
  return Object.assign({}, analysis, ...parts, { notes: [analysis, ...parts].flatMap(({ notes }) => notes ?? []) });
}

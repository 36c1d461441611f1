import { type Note, Refusal } from "../base/note.ts";
import type { DesignOptions } from "../base/settings.ts";
import type { Column } from "../intake/column.ts";
import type { Labels } from "../intake/labels.ts";
import type { Table } from "../intake/table.ts";
import { quoteAll } from "../intake/wording.ts";
import type { Build } from "./build.ts";
import { completeBlocks, completePlots } from "./check-complete.ts";
import { checkLevelCounts, checkOneLevelEach, checkReplication } from "./check-factors.ts";
import { expandCovariates, readCovariates } from "./covariates.ts";
import type { Experiment } from "./experiment.ts";
import { factorOf } from "./factor.ts";
import { type Arrangement, arrange } from "./grouping.ts";
import { leaveOutGaps, readNumbers } from "./measurements.ts";
import { type RoleColumns, resolveRoles } from "./roles.ts";
import { settleLabels } from "./settle-labels.ts";
import { swappedInFieldOrder, unevenShares } from "./suspicions.ts";
import { averageRepeats, sortUnits, type Units } from "./units.ts";

/** Missing values can take a whole level or whole-plot with them, which a list of rows does not show. */
function noteVanished(build: Build, before: Arrangement, after: Arrangement): void {
  for (const part of ["a", "b", "plots"] as const) {
    const { name, names, firstRow, codes } = before[part];
    if (after[part].count === firstRow.length) continue;
    const left = new Set(Array.from(after[part].firstRow, (row) => codes[row]));
    const gone = quoteAll(names.filter((_, code) => !left.has(code)));
    const message = `No row is left of ${part === "plots" ? "whole-plot" : `${name} =`} ${gone}, so the analysis goes on without it.`;
    build.notes.push({ code: "group-vanished", severity: "warning", message });
  }
}

function validArrangement(
  build: Build,
  roles: RoleColumns,
  labels: Map<Column, Labels>,
  labelled: Arrangement,
  hasGaps: boolean,
): Arrangement {
  let arrangement = hasGaps ? arrange(build, roles, labels) : labelled;
  noteVanished(build, labelled, arrangement);
  checkLevelCounts(arrangement);
  checkOneLevelEach(build, arrangement);
  for (const complete of [completePlots, completeBlocks]) {
    if (!complete(build, arrangement)) continue;
    const before = arrangement;
    arrangement = arrange(build, roles, labels);
    noteVanished(build, { ...before, plots: arrangement.plots }, arrangement);
    checkLevelCounts(arrangement);
  }
  checkReplication(build, arrangement);
  return arrangement;
}

/** Checks that the table is a split-plot under these roles. Throws a `Refusal` that names the fault if it is not. */
export function buildExperiment(table: Table, options: DesignOptions): { experiment: Experiment; notes: Note[] } {
  const build: Build = { table, options, notes: [], kept: new Int32Array(table.rowCount) };
  const roles = resolveRoles(table, options);
  const labels = settleLabels(build, roles);
  for (const [{ name }, { codes }] of labels) leaveOutGaps(build, name, "missing-label", (row) => codes[row] < 0);
  const [labelled, labelledRows] = [arrange(build, roles, labels), build.kept.slice()];

  const measured = readNumbers(build, roles.outcome);
  leaveOutGaps(build, roles.outcome.name, "missing-outcome", (row) => Number.isNaN(measured[row]));
  const rawCovariates = readCovariates(build, roles.covariates);
  const hasGaps = build.kept.some((kept, row) => kept !== labelledRows[row]);
  const arrangement = validArrangement(build, roles, labels, labelled, hasGaps);

  const { a, b, blocks, plots } = arrangement;
  const [factorA, factorB] = [factorOf(a, options, "A"), factorOf(b, options, "B")];
  const [placeOfA, placeOfB] = [
    a.names.map((name) => factorA.levels.indexOf(name)),
    b.names.map((name) => factorB.levels.indexOf(name)),
  ];
  const covariates = expandCovariates(build, rawCovariates);
  const rows: Units = {
    plots,
    level: b.codes.map((code) => (code < 0 ? -1 : placeOfB[code])),
    values: [measured, ...covariates.map(({ values }) => values)],
  };
  const units = roles.subPlot.length > 0 ? averageRepeats(build, rows, arrangement, roles.subPlot, labels) : rows;
  const { plotStart, unitLevel, values } = sortUnits(units);
  const [outcome] = values;
  if (outcome.every((value) => value === outcome[0])) {
    const message = `${roles.outcome.name} is ${outcome[0]} for every unit, so there are no differences to explain. Choose the column that holds the measurements.`;
    throw new Refusal("constant-outcome", message, { place: { column: roles.outcome.name } });
  }

  const experiment: Experiment = {
    outcomeName: roles.outcome.name,
    factorA,
    factorB,
    blocks: blocks.count > 1 ? { name: blocks.name, labels: blocks.names } : null,
    wholePlots: { name: plots.name, labels: plots.names },
    plotBlock: plots.firstRow.map((row) => blocks.codes[row]),
    plotLevel: plots.firstRow.map((row) => placeOfA[a.codes[row]]),
    plotStart,
    unitLevel,
    outcome,
    covariates: covariates.map((covariate, at) => ({ ...covariate, values: values[at + 1] })),
  };
  return {
    experiment,
    notes: [...build.notes, ...swappedInFieldOrder(build, arrangement), ...unevenShares(experiment)],
  };
}

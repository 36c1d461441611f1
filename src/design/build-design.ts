import { type Note, type Problem, Refusal } from "../base/note.ts";
import { type Scale, scaleOf } from "../base/scale.ts";
import type { DesignOptions } from "../base/settings.ts";
import type { Column } from "../intake/column.ts";
import { indexOfName } from "../intake/find-column.ts";
import { type Groups, type Labels, naturalOrder } from "../intake/labels.ts";
import type { Table } from "../intake/table.ts";
import { timeOrders } from "../intake/time-order.ts";
import { quoteAll } from "../intake/wording.ts";
import { CellGrid } from "./cell-grid.ts";
import { combine } from "./combinations.ts";
import { type Design, type DesignFactor, isTwoFactor } from "./design.ts";
import { type Accounts, accountFor } from "./roles/accounts.ts";
import { withoutFixedColumns } from "./roles/fixed-columns.ts";
import { type RoleColumns, resolveRoles } from "./roles/roles.ts";
import type { Build } from "./rows/build.ts";
import { checkOutcomeNames } from "./rows/by-outcome.ts";
import { countsOfUnits, readCounts } from "./rows/counts.ts";
import { covariatePartsIn, mixedCovariateNotes } from "./rows/covariate-parts.ts";
import { expandCovariates, readCovariates } from "./rows/covariates.ts";
import { keepRows } from "./rows/keep-rows.ts";
import { leaveOutGaps } from "./rows/measurements.ts";
import { settleLabels } from "./rows/settle-labels.ts";
import { leaveOutValues } from "./rows/single-values.ts";
import { leaveOutLackingStart, leaveOutStart, readStart, startOn } from "./rows/start.ts";
import { transformed } from "./rows/transform.ts";
import { readWeights } from "./rows/weights.ts";
import { readOutcome } from "./rows/yes-no.ts";
import {
  dropShortBlocks,
  dropShortPlots,
  gapInBlocks,
  gapInPlots,
  refuseRareLevel,
} from "./structure/check-complete.ts";
import { checkCellCount, checkLevelCounts, checkOneLevelEach, lackOfReplication } from "./structure/check-factors.ts";
import { factorsOf, leaveOutLevels } from "./structure/factors.ts";
import { type Arrangement, arrange } from "./structure/grouping.ts";
import { slipsInIds } from "./structure/id-slips.ts";
import { outsideControl } from "./structure/outside-control.ts";
import { sampledSites } from "./structure/sampled-sites.ts";
import { sharesOf } from "./structure/shares.ts";
import { checkStructure, structureOf } from "./structure/structure.ts";
import { labelsUnderTwoTreatments, swappedInFieldOrder } from "./structure/suspicions.ts";
import { timeNotes } from "./structure/time-notes.ts";
import { averageRepeats, sortUnits, type Units } from "./structure/units.ts";
import { modelTerms } from "./terms.ts";

/** The outcome over the table's rows, before subsamples are averaged. */
export interface Measurements {
  column: string;
  /** Null where the outcome stays as measured. */
  scale: Scale | null;
  measured: Float64Array;
  /** On the scale; for counts, on that of their check. */
  values: Float64Array;
  /** For counts, what each was out of or over. */
  sizes?: Float64Array;
  /** As in `Build`. */
  kept: Int32Array;
  /** The design's unit that each row belongs to; −1 for a row that is left out. */
  unit: Int32Array;
}

export interface BuiltDesign {
  design: Design;
  measurements: Measurements;
  /** The whole-plot, block or level that keeps it from being a complete split-plot; null if it is one. */
  gap: Problem | null;
  accounts: Accounts;
  notes: Note[];
}

const ASSUMED: Note = {
  code: "layout-assumed",
  severity: "warning",
  message:
    "This layout is assumed: it was guessed from the table, and nobody has confirmed it. If the experiment was laid out another way, these results are wrong.",
};

/** Missing values can take a whole level or whole-plot with them, which a list of rows does not show. */
function noteVanished(build: Build, before: Arrangement, after: Arrangement): void {
  const [earlier, now] = [before, after].map(({ factors, plots }) => [...factors, plots]);
  for (const [part, { name, names, firstRow, codes }] of earlier.entries()) {
    if (now[part].count === firstRow.length) continue;
    const left = new Set(Array.from(now[part].firstRow, (row) => codes[row]));
    const gone = quoteAll(names.filter((_, code) => !left.has(code)));
    const message = `No row is left of ${part === before.factors.length ? "whole-plot" : `${name} =`} ${gone}, so the analysis goes on without it.`;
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
  checkLevelCounts(build, arrangement);
  checkOneLevelEach(build, arrangement);
  for (const dropShort of [dropShortPlots, dropShortBlocks]) {
    if (!dropShort(build, arrangement)) continue;
    const before = arrangement;
    arrangement = arrange(build, roles, labels);
    noteVanished(build, { ...before, plots: arrangement.plots }, arrangement);
    checkLevelCounts(build, arrangement);
  }
  return arrangement;
}

function checkLevels(build: Build, factors: DesignFactor[], arrangement: Arrangement): void {
  const grid = new CellGrid({ factors });
  checkCellCount(factors.flatMap(({ name, amounts }, at) => (amounts ? [] : [{ name, count: grid.radix(at) }])));
  for (const [at, { stage, amounts, nestedIn }] of [...factors.entries()].reverse()) {
    if (stage === null || amounts || nestedIn.length > 0) continue;
    if (stage > 0) refuseRareLevel(build, arrangement.plots, arrangement.factors[at], "whole-plot");
    else refuseRareLevel(build, arrangement.blocks, arrangement.factors[at], "block");
  }
}

/** Takes what is known of the table's rows to the units, each of which `row` gives a row of. */
function designOver(
  row: Int32Array,
  roles: RoleColumns,
  labels: Map<Column, Labels>,
  ofRows: DesignFactor[],
  { sites, blocks, plots }: Arrangement,
): Pick<Design, "layout" | "units" | "factors" | "stages" | "strata" | "blocks" | "wholePlots"> {
  const overUnits = <Coded extends { codes: Int32Array }>(coded: Coded): Coded => ({
    ...coded,
    codes: row.map((at) => coded.codes[at]),
  });
  const factors = ofRows.map(overUnits);
  const own = roles.stages.map((stage, index): Groups[] => {
    if (index === 0) return [overUnits(plots)];
    if (stage.eachRow) return [{ codes: row.map((_, unit) => unit), count: row.length }];
    return [...stage.factors, ...stage.ids].map((column) => overUnits(labels.get(column) as Labels));
  });
  const placed = roles.stages.map(({ within, factors: dealt, ids, eachRow }) => ({
    within,
    ...(dealt.length === 0 && { name: eachRow ? "row" : ids.map(({ name }) => name).join(" / ") }),
  }));
  const hasBlocks = blocks.count > sites.count;
  const { name, names, codes, count } = overUnits(hasBlocks ? blocks : sites);
  return {
    layout: roles.layout,
    units: row.length,
    factors,
    ...structureOf(factors, placed, { codes, count }, own, hasBlocks && roles.site.length > 0),
    blocks: hasBlocks ? { name, names, codes, count } : null,
    wholePlots: { name: plots.name, labels: plots.names },
  };
}

function crossBlocksOver(
  row: Int32Array,
  column: Column,
  labels: Map<Column, Labels>,
  { notRandomized }: DesignOptions,
): Design["crossBlocks"] {
  const { codes, names: all } = labels.get(column) as Labels;
  const present = naturalOrder([...new Set(Array.from(row, (at) => all[codes[at]]))]);
  const names = timeOrders(present)[0]?.labels ?? present;
  const places = all.map((name) => names.indexOf(name));
  const randomized = indexOfName(column.name, notRandomized) < 0;
  return { name: column.name, names, codes: row.map((at) => places[codes[at]]), count: names.length, randomized };
}

/** Nothing in a factorial can be compared with a control outside it, so its first other level is the baseline. */
function withBaselinesInside(factors: DesignFactor[]): DesignFactor[] {
  const control = outsideControl(factors);
  return factors.map((factor, at) =>
    control.get(at) === factor.baseline ? { ...factor, baseline: factor.baseline === 0 ? 1 : 0 } : factor,
  );
}

/**
 * Throws a `Refusal` that names the fault where the table contradicts these roles. Gaps are no fault. `recode` puts
 * another number in the place of each outcome, or of the NaN of a missing one.
 */
export function buildDesign(table: Table, given: DesignOptions, recode?: (value: number) => number): BuiltDesign {
  const start = readStart(table, given);
  const options = withoutFixedColumns(table, given, start?.emptied);
  const build: Build = { table, options, notes: [], kept: new Int32Array(table.rowCount) };
  const roles = resolveRoles(table, options);
  const labels = settleLabels(build, roles);
  keepRows(build, labels);
  leaveOutLevels(build, labels);
  if (start) leaveOutStart(build, start);
  for (const [{ name }, { codes }] of labels) leaveOutGaps(build, name, "missing-label", (row) => codes[row] < 0);
  const [labelled, labelledRows] = [arrange(build, roles, labels), build.kept.slice()];

  leaveOutValues(build, roles.outcome.name);
  const { values: measured, yesNo } = readOutcome(build, roles.outcome);
  if (recode) measured.set(measured.map(recode));
  leaveOutGaps(build, roles.outcome.name, "missing-outcome", (row) => Number.isNaN(measured[row]));
  checkOutcomeNames(build);
  const counted = recode ? null : readCounts(build, roles.outcome.name, measured);
  const rawCovariates = readCovariates(build, roles.covariates);
  if (start) leaveOutLackingStart(build, start);
  const weights = roles.weights && readWeights(build, roles.weights);
  const hasGaps = build.kept.some((kept, row) => kept !== labelledRows[row]);
  const arrangement = validArrangement(build, roles, labels, labelled, hasGaps);
  const factors = withBaselinesInside(factorsOf(build, roles, arrangement.factors));
  checkLevels(build, factors, arrangement);

  const plain = transformed(build, roles.outcome.name, measured);
  const startScale = counted ? scaleOf("log+1", roles.outcome.name) : plain.scale;
  const covariates = expandCovariates(build, start ? [...rawCovariates, startOn(startScale, start)] : rawCovariates);
  const rows: Units = {
    plots: arrangement.plots,
    level: combine(
      factors.filter(({ stage }) => stage),
      table.rowCount,
    ).codes,
    values: [plain.values, ...covariates.map(({ values }) => values), ...(weights ? [weights.values] : [])],
    row: build.kept.map((_, row) => row),
  };
  const eachRow = roles.stages.some((stage) => stage.eachRow);
  const { row, values, unit } = sortUnits(eachRow ? rows : averageRepeats(build, rows, arrangement, roles, labels));
  const ofCounts = counted && countsOfUnits(counted, unit, row.length);
  const { scale, outcome, byRow } = ofCounts ?? { scale: plain.scale, outcome: values[0], byRow: plain.values };
  const structure = {
    ...designOver(row, roles, labels, factors, arrangement),
    ...(roles.crossBlock && { crossBlocks: crossBlocksOver(row, roles.crossBlock, labels, options) }),
    outcomeName: scale?.label ?? roles.outcome.name,
    outcome,
    ...(yesNo && !scale && { yesNo }),
    ...(ofCounts && { counts: ofCounts.counts }),
    covariates: covariates.map((covariate, at) => ({ ...covariate, values: values[at + 1] })),
    ...(weights && { weights: { ...weights, values: values[values.length - 1] } }),
    rows: row.map((at) => table.fileRows[at]),
  };
  checkStructure(structure);
  const modelled = sampledSites({ ...structure, ...modelTerms(structure.factors, options) }, options.random);
  const { shares, notes: onShares } = sharesOf(modelled, options.shares);
  const design = shares ? { ...modelled, shares } : modelled;
  const unreplicated = lackOfReplication(build, arrangement);
  const isPlainSplit = roles.stages[0].namedBy && isTwoFactor(design);
  // Without a layout, a level with one whole-plot is nearly always a slip in a label or in the roles.
  if (unreplicated && isPlainSplit) throw unreplicated;
  if (outcome.every((value) => value === outcome[0])) {
    const value = design.yesNo
      ? ([design.yesNo.no, design.yesNo.yes][outcome[0]] ?? outcome[0])
      : (design.counts?.values ?? outcome)[0];
    const message = `${counted?.column ?? design.outcomeName} is ${value} for every unit, so there are no differences to explain. Choose the column that holds the measurements.`;
    throw new Refusal("constant-outcome", message, { place: { column: roles.outcome.name } });
  }

  const gap = gapInPlots(build, arrangement, labelled) ?? gapInBlocks(build, arrangement, labelled) ?? unreplicated;
  const slips = gap ? slipsInIds(build, roles, labels) : [];
  const suspicions = [
    ...(isPlainSplit ? swappedInFieldOrder(build, arrangement) : []),
    ...labelsUnderTwoTreatments(build, roles, labels),
    ...timeNotes(design, given),
  ];
  const accounts = accountFor(build, roles, arrangement);
  const measurements = {
    column: roles.outcome.name,
    scale,
    measured,
    values: byRow,
    sizes: counted?.sizes,
    kept: build.kept,
    unit,
  };
  const parts = covariatePartsIn(design);
  return {
    design: options.splitCovariates ? { ...design, covariates: [...parts.between, ...parts.within] } : design,
    measurements,
    gap: gap?.toProblem() ?? null,
    accounts,
    notes: [
      ...(options.assumed ? [ASSUMED] : []),
      ...slips,
      ...build.notes,
      ...suspicions,
      ...onShares,
      ...(options.splitCovariates ? [] : mixedCovariateNotes(parts)),
    ],
  };
}

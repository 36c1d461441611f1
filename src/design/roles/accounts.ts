// Says what became of every column. It questions an unused one that could overturn the result, and under an assumed
// layout any that looks like a treatment or a time.

import type { Fix, Note } from "../../base/note.ts";
import type { DesignOptions } from "../../base/settings.ts";
import { countOf, listOf } from "../../base/text.ts";
import { blankLevelFix } from "../../intake/blank-levels.ts";
import type { Column } from "../../intake/column.ts";
import { columnNamed, indexOfName } from "../../intake/find-column.ts";
import { crossGroups, groupSizes } from "../../intake/labels.ts";
import { nameScore, nameSuggests } from "../../intake/name-hints.ts";
import type { Table } from "../../intake/table.ts";
import { type Candidate, findCandidates, hasBlankLevel } from "../guess/candidates.ts";
import { isSerial } from "../guess/outcome.ts";
import { BOOK_COLUMNS, plannedBook } from "../guess/planned-book.ts";
import { crossesEvenly, determines, isBalanced, isCoded, jointly } from "../guess/relations.ts";
import { findCoordinates, isBlockLike, isTime, isUnitNamed } from "../guess/survey.ts";
import { mapStages } from "../notation/layout-edits.ts";
import { joinParts, type Layout, parseLayout, stagesIn, type WrittenStage, writeLayout } from "../notation/notation.ts";
import type { Build } from "../rows/build.ts";
import { sizeColumns } from "../rows/by-outcome.ts";
import { largerUnits, type Structure } from "./larger-units.ts";
import type { RoleColumns } from "./roles.ts";
import { factorTakenUp } from "./take-up.ts";

export type ColumnPart =
  | "outcome"
  | "factor"
  | "unit"
  | "block"
  | "site"
  | "covariate"
  /** A row or column of the field. */
  | "place"
  /** It repeats or groups what the factors say. */
  | "recoding"
  /** Another column of numbers, which could be analysed in its turn. */
  | "measurement"
  | "unused";

export interface ColumnAccount {
  name: string;
  part: ColumnPart;
  /** A phrase in plain words. */
  detail: string;
}

export interface Accounts {
  columns: ColumnAccount[];
  notes: Note[];
}

const MOST_LEVELS = 60;

const ADJUSTED_FOR = "adjusted for";

/** Columns of weights, take-up, subgroups and balance have the same `part`, and are not adjusted for. */
export function covariatesIn(columns: ColumnAccount[]): string[] {
  return columns.filter(({ detail }) => detail === ADJUSTED_FOR).map(({ name }) => name);
}

function usedAs(
  column: Column,
  { outcome, stages, site, block, covariates, weights, crossBlock }: RoleColumns,
): Omit<ColumnAccount, "name"> | null {
  const stage = stages.findIndex(({ factors }) => factors.includes(column));
  if (column === outcome) return { part: "outcome", detail: "what is analysed" };
  if (stage >= 0) return { part: "factor", detail: stages.length > 1 ? `a factor of stage ${stage + 1}` : "a factor" };
  if (site.includes(column)) return { part: "site", detail: "names the sites" };
  if (block.includes(column)) return { part: "block", detail: "names the blocks" };
  if (column === crossBlock) return { part: "block", detail: "names the blocks that cross them" };
  if (covariates.includes(column)) return { part: "covariate", detail: ADJUSTED_FOR };
  if (column === weights) return { part: "covariate", detail: "weights the units" };
  if (stages[0].namedBy?.includes(column) || stages[0].ids.includes(column))
    return { part: "unit", detail: "names the whole-plots" };
  return stages.some(({ ids }) => ids.includes(column)) ? { part: "unit", detail: "names the sub-plots" } : null;
}

/** The columns that further analyses read, which are no part of the design. */
function usedBeside(column: Column, { columns }: Table, options: DesignOptions): Omit<ColumnAccount, "name"> | null {
  const isIt = (name: string | null): boolean => name !== null && columnNamed(columns, name) === column;
  if (sizeColumns(options).some(isIt)) return { part: "covariate", detail: "what is counted against" };
  if (isIt(options.takeUp)) return { part: "covariate", detail: "says who took the treatment up" };
  if (isIt(options.subgroup)) return { part: "covariate", detail: "names the subgroups" };
  return options.balance.some(isIt) ? { part: "covariate", detail: "compared between the treatments" } : null;
}

function unusedAs(
  one: Candidate,
  { blocks, plots, factors }: Structure,
): Omit<ColumnAccount, "name"> & { isSuspect?: boolean } {
  const rows = one.codes.length;
  const treatments = jointly(rows, factors);
  if (determines(treatments, one)) {
    const needed = factors.reduce((some, factor) => {
      const fewer = some.filter((other) => other !== factor);
      return fewer.length > 0 && determines(jointly(rows, fewer), one) ? fewer : some;
    }, factors);
    return { part: "recoding", detail: `follows from ${listOf(needed.map(({ name }) => name))}` };
  }
  if (determines(blocks, one)) return { part: "recoding", detail: "follows from the blocks" };
  const isText = one.column.kind === "text";
  const isNumbering =
    isUnitNamed(one) ||
    nameSuggests(one.name, "serial") ||
    (one.countsUp &&
      determines(crossGroups([plots, treatments]), one) &&
      factors.some(
        (factor) => determines(crossGroups([plots, one]), factor) && determines(crossGroups([plots, factor]), one),
      ));
  if (isTime(one) && one.count <= MOST_LEVELS) return { part: "unused", detail: "looks like a time", isSuspect: true };
  if (nameSuggests(one.name, "repeat")) return { part: "unit", detail: "numbers the samples" };
  if (isNumbering || (one.count > MOST_LEVELS && determines(one, plots)))
    return { part: "unit", detail: "numbers units" };
  if (isBlockLike(one)) return { part: "unused", detail: "looks like blocks or sites", isSuspect: true };
  const isEven = isBalanced(one) && (crossesEvenly(treatments, one) || one.count <= 12);
  if (!isText && !isEven && !isCoded(one))
    return determines(plots, one)
      ? { part: "unused", detail: "describes the whole-plots" }
      : { part: "measurement", detail: "not analysed" };
  if (isText && groupSizes(one).some((size) => size > 0.9 * rows))
    return { part: "unused", detail: "nearly the same throughout" };
  const isSuspect = crossesEvenly(treatments, one, 0.9) || !nameSuggests(one.name, "covariate");
  return { part: "unused", detail: isSuspect ? "looks like a treatment" : "could be a covariate", isSuspect };
}

/** The settings that take the column into the design, at the place where it varies. None if it has no such place. */
function adding(one: Candidate, { options }: Build, roles: RoleColumns, { plots, factors }: Structure): Fix[] {
  const { name } = one;
  if (isBlockLike(one) && !isTime(one) && determines(plots, one))
    return [{ label: `Use ${name} for blocks`, change: { block: [...options.block, name] } }];
  const splitsUnits = !determines(crossGroups([plots, ...factors]), one);
  if (!splitsUnits && !determines(plots, one)) return [];
  const written = parseLayout(roles.layout);
  const own = { factors: [name], ids: [], eachRow: false };
  const [first] = stagesIn(written);
  const averaged = mapStages(written, (stage) => ({ ...stage, eachRow: false })) as Layout;
  const notRandomized = isTime(one) && { notRandomized: [...options.notRandomized, name] };
  const fix = (where: string, layout: Layout): Fix => ({
    label: `Add ${name} as a factor${where}`,
    change: { layout: writeLayout(layout), ...notRandomized },
  });
  if (determines(plots, one)) {
    const withIt = (stage: WrittenStage): WrittenStage =>
      stage.factors[0] === first.factors[0] ? { ...stage, factors: [...stage.factors, name] } : stage;
    return [fix(" on the whole-plots", mapStages(written, withIt) as Layout)];
  }
  const [split, strips] = (["/", "*"] as const).map((sign) => joinParts(sign, [averaged, own]));
  // Strips need blocks to run across, and must meet most of their plots.
  const couldCross = roles.block.length > 0 && crossGroups([plots, one]).count > 0.7 * plots.count * one.count;
  if (isTime(one)) return [fix("", couldCross ? strips : split)];
  // The table cannot tell these two apart, and their tests use other errors.
  return [
    fix(" inside the smallest plots", split),
    ...(couldCross ? [fix(" in strips across each block", strips)] : []),
  ];
}

/** By name, what a field book's own columns are where no role uses them. */
function plannedAccounts(table: Table): Map<string, Omit<ColumnAccount, "name">> {
  const book = plannedBook(table);
  const accounts = new Map<string, Omit<ColumnAccount, "name">>();
  if (!book || "fault" in book) return accounts;
  accounts.set(book.column, { part: "recoding", detail: "states the planned layout" });
  for (const name of [BOOK_COLUMNS.wholePlot, BOOK_COLUMNS.unit])
    accounts.set(name, { part: "unit", detail: "numbers units" });
  for (const name of [BOOK_COLUMNS.row, BOOK_COLUMNS.column])
    accounts.set(name, { part: "place", detail: "a coordinate in the field" });
  for (const { name, kind, tally } of table.columns) {
    if (indexOfName(name, book.statement.outcomes) < 0) continue;
    const isMeasured = kind === "number" && tally.numbers > 0;
    accounts.set(name, { part: isMeasured ? "measurement" : "unused", detail: "not analysed" });
  }
  return accounts;
}

export function accountFor(build: Build, roles: RoleColumns, structure: Structure): Accounts {
  const { table, options } = build;
  const passed = [...options.unused, ...Object.keys({ ...options.leaveOut, ...options.keep, ...options.group })].map(
    (name) => columnNamed(table.columns, name)?.name,
  );
  const places = findCoordinates(table) ?? [];
  const roleOf = (column: Column): Omit<ColumnAccount, "name"> | null =>
    usedAs(column, roles) ?? usedBeside(column, table, options);
  const inner = structure.factors.filter(({ name }) => roles.b.some((column) => column.name === name));
  const open = table.columns.filter((column) => !roleOf(column) && !passed.includes(column.name));
  const candidates = findCandidates({ ...table, columns: open.filter((column) => !places.includes(column as never)) });
  const notes: Note[] = [];
  const question = (name: string, message: string, uses: Fix[]): void => {
    const fixes = [...uses, { label: `${name} plays no part`, change: { unused: [...options.unused, name] } }];
    notes.push({ code: "unused-column", severity: "warning", message, place: { column: name }, fixes });
  };
  const planned = plannedAccounts(table);
  const columns = table.columns.map((column): ColumnAccount => {
    const { name, kind, distinct, tally } = column;
    const used = roleOf(column) ?? (passed.includes(name) ? null : planned.get(name));
    if (used) return { name, ...used };
    if (places.includes(column as never)) return { name, part: "place", detail: "a coordinate in the field" };
    if (indexOfName(name, Object.keys({ ...options.keep, ...options.group })) >= 0)
      return { name, part: "unused", detail: "chooses the rows" };
    if (passed.includes(name)) return { name, part: "unused", detail: "set aside" };
    if (hasBlankLevel(column, table)) {
      const message = `${name} is not used. It has one value or is blank, which may mean treated or not.`;
      if (options.assumed) question(name, message, [blankLevelFix(table, name)]);
      return { name, part: "unused", detail: "one value, or blank" };
    }
    const one = candidates.find((candidate) => candidate.column === column);
    if (!one) {
      if ((distinct ?? 2) < 2)
        return { name, part: "unused", detail: tally.missing === table.rowCount ? "empty" : "the same throughout" };
      const isLabel =
        kind === "text" ||
        isSerial(column, table) ||
        (!tally.fractional && nameScore(name, { serial: 1, wholePlot: 1, subPlot: 1 }) > 0);
      if (isLabel)
        return { name, part: kind === "text" && tally.missing > 0 ? "unused" : "unit", detail: "labels the rows" };
      return { name, part: "measurement", detail: "not analysed" };
    }
    const larger = largerUnits(one, roles, structure);
    if (larger) {
      question(name, larger.message, larger.fixes);
      return { name, part: "unused", detail: "groups the whole-plots" };
    }
    const followed = factorTakenUp(column, structure.plots, inner);
    if (followed) {
      const message = `${name} is not used. It follows ${followed.name} closely but not exactly, so it may say who took that treatment up. People choose that for themselves, so it is no randomized factor.`;
      const fixes = [
        { label: `Use ${name} as take-up`, change: { takeUp: name } },
        { label: `${name} plays no part`, change: { unused: [...options.unused, name] } },
      ];
      if (options.takeUp === null)
        notes.push({ code: "unused-column", severity: "info", message, place: { column: name }, fixes });
      return { name, part: "unused", detail: `follows ${followed.name} closely` };
    }
    const { isSuspect, ...account } = unusedAs(one, structure);
    if (isSuspect && options.assumed) {
      const message = `${name} is not used, but it ${account.detail}: it has ${countOf(one.count, "level")}. Left out, its effect counts as chance, and rows may be taken for more replicates than they are.`;
      question(name, message, adding(one, build, roles, structure));
    }
    return { name, ...account };
  });
  const others = columns.filter(({ part }) => part === "measurement").map(({ name }) => name);
  if (others.length > 0) {
    const message = `${roles.outcome.name} is analysed. ${listOf(others, 8)} ${others.length > 1 ? "hold" : "holds"} numbers too, and could be the outcome or a covariate.`;
    const fixes: Fix[] = others.slice(0, 3).map((outcome) => ({ label: `Analyse ${outcome}`, change: { outcome } }));
    fixes.push({ label: "Analyse them all", change: { outcomes: "all" } });
    notes.push({ code: "other-outcomes", severity: "info", message, fixes });
  }
  return { columns, notes };
}

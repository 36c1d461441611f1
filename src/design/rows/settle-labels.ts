import type { Fix, Note } from "../../base/note.ts";
import type { DesignOptions } from "../../base/settings.ts";
import { foldSpelling } from "../../base/spelling.ts";
import type { Column } from "../../intake/column.ts";
import { indexOfName } from "../../intake/find-column.ts";
import { tidyText } from "../../intake/grid.ts";
import { crossGroups, type Groups, groupSizes, type Labels, renameLabels } from "../../intake/labels.ts";
import { mayBeMissingLabel } from "../../intake/missing.ts";
import { parseNumber } from "../../intake/numbers.ts";
import type { Table } from "../../intake/table.ts";
import { nameRows, placeOf, quote, quoteAll } from "../../intake/wording.ts";
import type { RoleColumns } from "../roles/roles.ts";
import { type Build, fileRowsWhere } from "./build.ts";
import { type Evidence, nameEvidence, subPlotLevelEvidence, wholePlotLevelEvidence } from "./label-evidence.ts";

export function relabelFix({ options }: Build, column: string, from: string[], to: string): Fix {
  const relabel = [...options.relabel, ...from.map((label) => ({ column, from: label, to }))];
  return { label: `Read ${quoteAll(from, 3)} as ${quote(to)}`, change: { relabel } };
}

export function missingFix({ table }: Build, texts: string[]): Fix {
  return {
    label: `Treat ${quoteAll(texts, 3)} as missing`,
    change: { missingValues: [...table.options.missingValues, ...texts] },
  };
}

export function keepFix({ options }: Build, label: string, texts: string[]): Fix {
  return { label, change: { keepLabels: [...options.keepLabels, ...texts] } };
}

export function relabelled(
  { table, options }: { table: Table; options: Pick<DesignOptions, "relabel"> },
  column: Column,
): Labels {
  const names = table.columns.map(({ name }) => name);
  const mine = options.relabel.filter((one) => table.columns[indexOfName(one.column, names)] === column);
  if (mine.length === 0) return column.labels();
  return renameLabels(column.labels(), (name) =>
    mine.reduce((now, { from, to }) => (now === tidyText(from) ? tidyText(to) : now), name),
  );
}

/** The same for labels that differ only in case, or that are one number written two ways. */
function spellingKey(column: Column, name: string): string {
  const value = name.length > 15 ? Number.NaN : parseNumber(name, column.style.mark);
  return Number.isNaN(value) ? foldSpelling(name) : String(value);
}

/** Leaves out "NA" and its like, except where the design shows a real level of that name. */
function settleGaps(build: Build, column: Column, labels: Labels, weigh: (labels: Labels) => Evidence): Labels {
  const isSign = (name: string): boolean => name === "-" && labels.names.includes("+");
  const isSuspect = (name: string): boolean =>
    mayBeMissingLabel(name) && !isSign(name) && !build.options.keepLabels.includes(name);
  if (!labels.names.some(isSuspect)) return labels;
  const { stands } = weigh(labels);
  const real = labels.names.filter((name, code) => isSuspect(name) && stands(code));
  if (real.length > 0) {
    const message = `${quoteAll(real)} in ${column.name} is kept as a label, since it occurs as regularly as the others.`;
    build.notes.push({
      code: "na-is-a-level",
      severity: "warning",
      message,
      place: { column: column.name },
      fixes: [missingFix(build, real), keepFix(build, "It is a real label", real)],
    });
  }
  return renameLabels(labels, (name, code) => (isSuspect(name) && !stands(code) ? null : name));
}

function spellingNotes(
  build: Build,
  { name: column }: Column,
  labels: Labels,
  merged: Map<number, number>,
  apart: number[][],
): Note[] {
  const notes: Note[] = [];
  const { names, codes } = labels;
  if (merged.size > 0) {
    const rows = fileRowsWhere(build, (row) => merged.has(codes[row]));
    const changes = [...merged].slice(0, 4).map(([from, to]) => `${quote(names[from])} as ${quote(names[to])}`);
    notes.push({
      code: "labels-merged",
      severity: "info",
      message: `In ${column}, some spellings are read as one, because the design shows that they are: ${changes.join(", ")}${merged.size > 4 ? " and others" : ""} (${nameRows(rows)}).`,
      place: placeOf(rows, column),
      fixes: [
        keepFix(
          build,
          "Keep them apart",
          [...merged.keys()].map((code) => names[code]),
        ),
      ],
    });
  }
  for (const family of apart.slice(0, 3)) {
    const [main, ...others] = family.map((code) => names[code]);
    notes.push({
      code: "labels-differ-by-case",
      severity: "warning",
      message: `In ${column}, ${quoteAll([main, ...others])} differ only in case or spelling. They are kept apart, since the design does not show them to be one.`,
      place: { column },
      // Merging every label would leave nothing to compare.
      fixes: [
        ...(family.length < names.length ? [relabelFix(build, column, others, main)] : []),
        keepFix(build, "They are different", [main, ...others]),
      ],
    });
  }
  return notes;
}

function settleSpellings(build: Build, column: Column, labels: Labels, weigh: (labels: Labels) => Evidence): Labels {
  const families = new Map<string, number[]>();
  for (const [code, name] of labels.names.entries()) {
    if (build.options.keepLabels.includes(name)) continue;
    const key = spellingKey(column, name);
    families.set(key, [...(families.get(key) ?? []), code]);
  }
  const doubtful = [...families.values()].filter((family) => family.length > 1);
  if (doubtful.length === 0) return labels;
  const [{ stands, belongsTo }, sizes] = [weigh(labels), groupSizes(labels)];
  const [merged, apart] = [new Map<number, number>(), [] as number[][]];
  for (const family of doubtful) {
    family.sort(
      (x, y) =>
        Number(stands(y)) - Number(stands(x)) || sizes[y] - sizes[x] || (labels.names[x] < labels.names[y] ? 1 : -1),
    );
    const [major, ...minors] = family;
    // With two real levels among the spellings, such as AA and Aa, nothing shows which one a third was meant for.
    const mayMerge = !minors.some(stands) && family.length < labels.count;
    for (const minor of minors) if (mayMerge && belongsTo(minor, major)) merged.set(minor, major);
    const left = family.filter((code) => !merged.has(code));
    if (left.length > 1) apart.push(left);
  }
  build.notes.push(...spellingNotes(build, column, labels, merged, apart));
  return renameLabels(labels, (_, code) => labels.names[merged.get(code) ?? code]);
}

export function settleColumn(build: Build, column: Column, weigh: (labels: Labels) => Evidence): Labels {
  return settleSpellings(build, column, settleGaps(build, column, relabelled(build, column), weigh), weigh);
}

/** The labels of every column that describes the design, with gaps and stray spellings settled. */
export function settleLabels(build: Build, roles: RoleColumns): Map<Column, Labels> {
  const { a, b, stages } = roles;
  const block = [...roles.site, ...roles.block];
  const wholePlot = stages[0].namedBy ?? [...a, ...stages[0].ids];
  const settled = new Map<Column, Labels>();
  // While one column is judged, those still to come are taken with their spellings merged and their gaps left out.
  const provisional = (column: Column): Groups =>
    settled.get(column) ??
    renameLabels(relabelled(build, column), (name) =>
      /\p{L}|#|\./u.test(name) && mayBeMissingLabel(name) ? null : spellingKey(column, name),
    );
  const everyRow: Groups = { codes: new Int32Array(build.table.rowCount), count: 1 };
  const groupsOf = (columns: Column[]): Groups => crossGroups([everyRow, ...columns.map(provisional)]);
  const ids = [...new Set([...block, ...wholePlot])].filter((column) => !a.includes(column));
  const settle = (column: Column, weigh: (labels: Labels) => Evidence): unknown =>
    settled.set(column, settleColumn(build, column, weigh));

  for (const column of new Set([...ids, ...stages.flatMap((stage) => stage.ids)])) {
    if (!a.includes(column) && !b.includes(column))
      settle(column, (labels) => nameEvidence(labels, groupsOf(a), groupsOf(b)));
  }
  for (const column of b) settle(column, (labels) => subPlotLevelEvidence(labels, groupsOf([...block, ...wholePlot])));
  for (const column of a) {
    const others = [...ids, ...a.filter((other) => other !== column)];
    settle(column, (labels) =>
      wholePlotLevelEvidence(labels, groupsOf(b), groupsOf(others), groupsOf(block), wholePlot.includes(column)),
    );
  }
  return settled;
}

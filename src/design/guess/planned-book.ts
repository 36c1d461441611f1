// A field book from the planner states its own layout, on every row. Books are filled in years later, so whatever was
// once written here must always be read.

import { Refusal } from "../../base/note.ts";
import type { Column } from "../../intake/column.ts";
import { columnNamed } from "../../intake/find-column.ts";
import { LONGEST_CELL } from "../../intake/grid.ts";
import type { Table } from "../../intake/table.ts";
import { quote } from "../../intake/wording.ts";
import { type Layout, parseLayout, stagesIn, writeLayout, writeName } from "../notation/notation.ts";

/** The field book's own columns. */
export const BOOK_COLUMNS = {
  site: "site",
  block: "block",
  row: "field_row",
  column: "field_column",
  wholePlot: "whole_plot",
  unit: "unit",
  statement: "planned_layout",
};

const CLAUSES = {
  block: "blocks",
  crossBlocks: "crossing blocks",
  site: "sites",
  notRandomized: "not randomized",
  shares: "shares",
  untreated: "untreated",
  /** "2=low" is a level of the second factor. */
  levels: "levels",
  outcomes: "outcomes",
};
type Clause = keyof typeof CLAUSES;

export type Statement = { layout: Layout } & Record<Clause, string[]>;

/** A word in front keeps a spreadsheet from taking the cell for a formula or a date. */
const OPENING = "Layout ";
/** Outside backticks, no name holds a colon or a parenthesis. */
const QUOTED_OR_CLAUSE = /`[^`]*`|\(([a-z ]+): ((?:`[^`]*`|[^()`])*)\)/g;

/** "Layout water / seed (blocks: block) (outcomes: yield+height)". It lists the outcomes that fit in a cell. */
export function writeStatement(statement: Statement): string {
  const clauses = (Object.keys(CLAUSES) as Clause[])
    .filter((key) => statement[key].length > 0)
    .map((key) => ` (${CLAUSES[key]}: ${statement[key].map(writeName).join("+")})`);
  const text = OPENING + writeLayout(statement.layout) + clauses.join("");
  if (text.length <= LONGEST_CELL) return text;
  const { levels, outcomes } = statement;
  if (outcomes.length > 1) return writeStatement({ ...statement, outcomes: outcomes.slice(0, -1) });
  // The factor with the most levels gives up its order first.
  const byFactor = [...Map.groupBy(levels, (level) => level.split("=")[0]).values()];
  const rest = byFactor.sort((one, other) => other.length - one.length).slice(1);
  return levels.length > 0 ? writeStatement({ ...statement, levels: rest.flat() }) : text;
}

function parseStatement(text: string): Statement {
  const lists: Record<Clause, string[]> = {
    block: [],
    crossBlocks: [],
    site: [],
    notRandomized: [],
    shares: [],
    untreated: [],
    levels: [],
    outcomes: [],
  };
  const layout = text.slice(OPENING.length).replace(QUOTED_OR_CLAUSE, (whole, label?: string, names = "") => {
    if (label === undefined) return whole;
    const key = (Object.keys(CLAUSES) as Clause[]).find((one) => CLAUSES[one] === label);
    if (!key) throw new Refusal("bad-layout", `This version does not know its part ${quote(label)}.`);
    lists[key] = stagesIn(parseLayout(names)).flatMap(({ factors }) => factors);
    return "";
  });
  return { layout: parseLayout(layout), ...lists };
}

/** Rows that were added later may leave the cell blank. */
function statementsIn(column: Column): string[] {
  if (column.kind !== "text" || (column.distinct ?? Number.POSITIVE_INFINITY) > 100) return [];
  const { names } = column.labels();
  const isBooks = (text: string): boolean => text.startsWith(OPENING) && text.includes(`(${CLAUSES.outcomes}: `);
  return column.name === BOOK_COLUMNS.statement || names.some(isBooks) ? names : [];
}

export type PlannedBook = { column: string } & ({ statement: Statement } | { fault: string });

/** Null for any other table. A statement that no longer fits its table gives the fault. */
export function plannedBook({ columns }: Table): PlannedBook | null {
  const column = columns.find((one) => statementsIn(one).some((text) => text.startsWith(OPENING)));
  if (!column) return null;
  const [text, ...others] = statementsIn(column);
  if (others.length > 0) return { column: column.name, fault: "Its rows do not all state the same one." };
  try {
    const statement = parseStatement(text);
    const { layout, block, site, crossBlocks } = statement;
    const needed = [
      ...stagesIn(layout).flatMap(({ factors, ids }) => [...factors, ...ids]),
      ...block,
      ...site,
      ...crossBlocks,
    ];
    const lost = needed.find((name) => !columnNamed(columns, name));
    if (lost === undefined) return { column: column.name, statement };
    return { column: column.name, fault: `It names a column ${quote(lost)}, which the table no longer has.` };
  } catch (error) {
    if (error instanceof Refusal) return { column: column.name, fault: error.message };
    throw error;
  }
}

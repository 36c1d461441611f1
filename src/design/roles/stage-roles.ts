// The columns of each stage, however the settings state it.

import { Refusal } from "../../base/note.ts";
import { listOf } from "../../base/text.ts";
import { Column } from "../../intake/column.ts";
import { findColumn } from "../../intake/find-column.ts";
import { LIMITS } from "../../intake/limits.ts";
import type { Table } from "../../intake/table.ts";
import { quote } from "../../intake/wording.ts";
import type { Layout, PlacedStage } from "../notation/notation.ts";
import { parseLayout, stagesIn, strataAmong, writeLayout } from "../notation/notation.ts";

export interface StageColumns {
  factors: Column[];
  ids: Column[];
  eachRow: boolean;
  within: number[];
  /** Columns that are said to name the units with no help from the factors, so that the table can contradict them. */
  namedBy?: Column[];
}

function renamed(layout: Layout, rename: (name: string) => string): Layout {
  return "sign" in layout
    ? { ...layout, parts: layout.parts.map((part) => renamed(part, rename)) }
    : { ...layout, factors: layout.factors.map(rename), ids: layout.ids.map(rename) };
}

function checkSize(text: string, stages: PlacedStage[]): void {
  const refuse = (count: number, noun: string, limit: number): void => {
    if (count <= limit) return;
    const message = `The layout ${quote(text)} has ${count} ${noun}, and the limit is ${limit}. Analyse a part of the experiment, or average over a factor.`;
    throw new Refusal("layout-too-large", message);
  };
  refuse(stages.flatMap(({ factors }) => factors).length, "factors", LIMITS.factors);
  refuse(stages.length, "stages", LIMITS.stages);
  refuse(strataAmong(stages).length, "sizes of unit", LIMITS.strata);
  if (stages.every(({ factors }) => factors.length === 0))
    throw new Refusal(
      "bad-layout",
      `The layout ${quote(text)} has no factor, so there is nothing to compare. Put a treatment before an @.`,
    );
  const early = stages.find(({ eachRow, within }) => eachRow && within.length < stages.length - 1);
  if (!early) return;
  const message = `In the layout ${quote(text)}, @# makes each row a unit${early.factors.length > 0 ? ` of ${listOf(early.factors)}` : ""}, so no other stage can split or cross those units. Name them by a column, or keep @# for the last stage.`;
  throw new Refusal("bad-layout", message);
}

/** With the columns' exact names. */
export function stagesOfLayout(table: Table, text: string): { layout: string; stages: StageColumns[] } {
  const written = parseLayout(text);
  checkSize(text, stagesIn(written));
  const find = (name: string): Column =>
    findColumn(table.columns, name, (nearest) => {
      if (nearest === undefined) return [];
      const layout = writeLayout(renamed(written, (other) => (other === name ? nearest : other)));
      return [{ label: `Use ${nearest}`, change: { layout } }];
    });
  const stages = stagesIn(written).map((stage) => {
    const factors = stage.factors.map(find);
    return { ...stage, factors, ids: stage.ids.map(find).filter((id) => !factors.includes(id)) };
  });
  return { layout: writeLayout(renamed(written, (name) => find(name).name)), stages };
}

/** Stands in for the names of whole-plots where each row is one. */
export function rowNumbers({ rowCount }: Table): Column {
  return new Column({ name: "row", cell: (row) => row + 1 }, rowCount, []);
}

/** One stage inside another, each with ids that name its units by themselves. */
export function stagesOfSplit(
  [a, b]: Column[][],
  [plots, subPlots]: Column[][],
  block: Column[],
  site: Column[],
): { layout: string; stages: StageColumns[] } {
  const besides = (columns: Column[], ...taken: Column[][]): Column[] =>
    columns.filter((column) => !taken.flat().includes(column));
  const ids = besides(subPlots, a, b);
  const namesLevel = b.length === 1 && subPlots.includes(b[0]);
  const plotNames = [besides(plots, block, site), plots, a].find(({ length }) => length > 0);
  const stages = [
    { factors: a, ids: besides(plots, a, block), eachRow: false, within: [], namedBy: plotNames },
    {
      factors: b,
      ids,
      eachRow: subPlots.length === 0,
      within: [0],
      namedBy: ids.length > 0 && !namesLevel ? ids : undefined,
    },
  ];
  const namesOf = (columns: Column[]): string[] => columns.map(({ name }) => name);
  const parts = stages.map(({ factors, ids, eachRow }) => ({ factors: namesOf(factors), ids: namesOf(ids), eachRow }));
  return { layout: writeLayout({ sign: "/", parts }), stages };
}

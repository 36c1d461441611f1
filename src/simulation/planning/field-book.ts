import { toCsv } from "../../base/csv.ts";
import { BOOK_COLUMNS, writeStatement } from "../../design/guess/planned-book.ts";
import { type Description, mapStages } from "../../design/notation/layout-edits.ts";
import type { Layout } from "../../design/notation/notation.ts";
import { stagesIn } from "../../design/notation/notation.ts";
import { naturalOrder } from "../../intake/labels.ts";
import { CROSSINGS } from "./crossing.ts";
import { groundOf } from "./ground.ts";
import { namedLayout, type PlannedDesign, type PlannedFactor, repeatsOf, sizesOf, stagesOfPlan } from "./plan.ts";
import { blocksOf, numberOf, type PlannedUnit } from "./randomize.ts";
import { hasShares } from "./saturation.ts";

type Field = string | number;
type BookColumn = [name: string, value: (unit: PlannedUnit, row: number) => Field];

/** The plan by the names of its book's columns. */
export function descriptionOf(design: PlannedDesign): Description & { layout: Layout } {
  const { factors, notRandomized, blocked, sites, crossing } = design;
  const { block, across } = crossing ? CROSSINGS[crossing] : { block: BOOK_COLUMNS.block, across: null };
  const fixed = factors.filter(({ id }) => notRandomized.includes(id)).map(({ name }) => name);
  return {
    layout: namedLayout(design),
    block: blocked ? [block] : [],
    site: sites.length > 0 ? [BOOK_COLUMNS.site] : [],
    notRandomized: across && crossing !== "square" ? [...fixed, across] : fixed,
    crossBlock: across,
  };
}

/** What `replicates` counts: "block", "subject". */
export const replicateNoun = (design: PlannedDesign): string => descriptionOf(design).block[0] ?? "replicate";

/** What the book says of itself. A column names the units of a stage where several get one treatment. */
export function statementOf(design: PlannedDesign): string {
  const [description, repeats] = [descriptionOf(design), repeatsOf(design)];
  const layout = mapStages(description.layout, (stage, at) => {
    const id = at === 0 && repeats.length > 1 ? BOOK_COLUMNS.wholePlot : BOOK_COLUMNS.unit;
    const isNamed = stage.factors.length === 0 || (at === 0 && design.crossing);
    return isNamed ? stage : { ...stage, ids: repeats[at] > 1 ? [id] : [] };
  }) as Layout;
  const [outer, inner] = stagesOfPlan(design).map(({ factors }) => factors[0]);
  const shares = design.shares.map((share, level) => `${outer.levels[level]}=${share}`);
  const untreated = hasShares(design) ? [inner.levels[0]] : [];
  const crossBlocks = description.crossBlock ? [description.crossBlock] : [];
  const names = stagesIn(layout).flatMap(({ factors }) => factors);
  const levels = stagesOfPlan(design)
    .flatMap(({ factors }) => factors)
    .filter((factor) => naturalOrder(factor.levels).some((level, at) => level !== factor.levels[at]))
    .flatMap((factor) => factor.levels.map((level) => `${names.indexOf(factor.name) + 1}=${level}`));
  return writeStatement({ ...description, crossBlocks, layout, shares, untreated, levels, outcomes: design.outcomes });
}

/** Numbers from 1, right through the trial. A plot that is measured again keeps its number. */
export function numbering(design: PlannedDesign, stages: number[]): (unit: PlannedUnit) => number {
  const [blocks, sizes] = [blocksOf(design), sizesOf(design)];
  return (unit) => numberOf(unit, stages, blocks, sizes) + 1;
}

/** The columns that say where each unit lies and what it gets. */
function planColumns(design: PlannedDesign): BookColumn[] {
  const { site, row, column, wholePlot, unit } = BOOK_COLUMNS;
  const [[first, ...later], ground] = [stagesOfPlan(design), groundOf(design)];
  const { block, crossBlock } = descriptionOf(design);
  const ofFactor = ({ id, name, levels }: PlannedFactor): BookColumn => [name, (one) => levels[one.levels[id]]];
  const plots: BookColumn = [unit, numbering(design, ground.stages)];
  const when = (applies: boolean, one: BookColumn): BookColumn[] => (applies ? [one] : []);
  const isOnGround = !design.crossing || design.crossing === "square";
  return [
    ...when(design.sites.length > 0, [site, (one) => design.sites[one.site]]),
    ...when(design.blocked, [block[0], (one) => one.block + 1]),
    ...when(Boolean(crossBlock), [crossBlock ?? "", (one) => one.places[0] + 1]),
    ...when(isOnGround, [row, (one) => ground.placeOf(one)[0] + 1]),
    ...when(isOnGround, [column, (one) => ground.placeOf(one)[1] + 1]),
    later.length > 0 ? [wholePlot, numbering(design, [0])] : plots,
    ...first.factors.map(ofFactor),
    ...when(later.length > 0, plots),
    ...later.flatMap(({ factors, ids, within }, at): BookColumn[] =>
      factors.length > 0 ? factors.map(ofFactor) : [[ids[0], numbering(design, [...within, at + 1])]],
    ),
  ];
}

function rowsOf(columns: BookColumn[], units: PlannedUnit[]): Field[][] {
  return [columns.map(([name]) => name), ...units.map((unit, row) => columns.map(([, value]) => value(unit, row)))];
}

/** A heading and a row for each unit, without the columns to fill in. */
export function planRows(design: PlannedDesign, units: PlannedUnit[]): Field[][] {
  return rowsOf(planColumns(design), units);
}

/**
 * The outcomes are left blank unless they are given, a list for each. Every row states the layout, so that no sorting
 * or deleting of rows can lose it.
 */
export function fieldBookRows(design: PlannedDesign, units: PlannedUnit[], values?: number[][]): Field[][] {
  const statement = statementOf(design);
  const outcomes = design.outcomes.map((name, at): BookColumn => [name, (_, row) => values?.[at][row] ?? ""]);
  return rowsOf([...planColumns(design), ...outcomes, [BOOK_COLUMNS.statement, () => statement]], units);
}

export function fieldBookCsv(rows: Field[][]): string {
  return toCsv(rows, { forEditing: true });
}

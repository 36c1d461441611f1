import type { Note } from "../../base/note.ts";
import type { Column } from "../../intake/column.ts";
import { crossGroups, firstRows, type Labels, runCount, spread } from "../../intake/labels.ts";
import { quoteAll } from "../../intake/wording.ts";
import type { RoleColumns } from "../roles/roles.ts";
import { swapFix } from "../roles/two-factor.ts";
import type { Build } from "../rows/build.ts";
import type { Arrangement } from "./grouping.ts";

/**
 * Where the whole-plots are only "block and factor", either factor makes a valid table. But rows in field order keep
 * the real whole-plots together, with the other factor shuffled inside them.
 */
export function swappedInFieldOrder(build: Build, arrangement: Arrangement): Note[] {
  const { a, b, blocks, plots } = arrangement;
  if (blocks.count < 2 || plots.count !== blocks.count * a.count || runCount(plots) <= 1.5 * plots.count) return [];
  const others = crossGroups([blocks, b]);
  if (runCount(others) > others.count) return [];
  const opening = new Set(
    a.codes.filter(
      (code, row) => code >= 0 && others.codes[row] !== others.codes[row - 1] && build.kept[row - 1] !== -1,
    ),
  );
  if (opening.size < 2) return [];
  const message = `The rows stand in groups that share a block and a level of ${b.name}, with ${a.name} shuffled inside each. That suggests ${b.name} went on the large plots, and the factors are the wrong way round.`;
  return [{ code: "factors-may-swap", severity: "warning", message, fixes: [swapFix(build.options, a.name, b.name)] }];
}

/** Where more labels than this share recur, they are counted afresh under each treatment. */
const SLIP_SHARE = 0.25;

/** A stage's label that stands under two of its treatments makes two units, where nearly all others make one. */
export function labelsUnderTwoTreatments(
  build: Build,
  { stages, site, block }: RoleColumns,
  labels: Map<Column, Labels>,
): Note[] {
  const of = (columns: Column[]): Labels[] => columns.map((column) => labels.get(column) as Labels);
  return stages.flatMap(({ ids, factors, within, namedBy }) => {
    if (ids.length === 0 || factors.length === 0 || namedBy) return [];
    const outer = within.flatMap((stage) => [...stages[stage].factors, ...stages[stage].ids]);
    const [kept, dealt] = [{ codes: build.kept, count: 1 }, of(factors)];
    // A label that is the table's own is followed across blocks and larger plots too.
    const [named] = [ids, [...site, ...block, ...outer, ...ids]].flatMap((columns) => {
      const groups = crossGroups([kept, ...of(columns)]);
      const units = spread(groups, crossGroups([kept, ...dealt, ...of([...site, ...block, ...outer])]));
      const split = firstRows(groups).filter((row) => units[groups.codes[row]] > 1);
      return split.length <= SLIP_SHARE * groups.count ? { split } : [];
    });
    if (!named?.split.length) return [];
    const found = Array.from(named.split, (row) =>
      of(ids)
        .map(({ names, codes }) => names[codes[row]])
        .join(" / "),
    );
    const message = `${ids.map(({ name }) => name).join(" / ")} ${quoteAll(found)} ${found.length > 1 ? "each stand" : "stands"} under more than one treatment or block, unlike the other labels. Each part is analysed as a unit of its own, which can change the tests. Check those rows for a slip.`;
    return { code: "label-under-two-treatments", severity: "warning", message, place: { column: ids[0].name } };
  });
}

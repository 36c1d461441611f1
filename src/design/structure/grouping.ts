import type { Column } from "../../intake/column.ts";
import { crossGroups, firstRows, type Groups, type Labels, naturalOrder } from "../../intake/labels.ts";
import type { RoleColumns } from "../roles/roles.ts";
import type { Build } from "../rows/build.ts";

/** The groups that some columns name, among the rows still in, numbered in the natural order of their labels. */
export interface Grouping extends Labels {
  name: string;
  firstRow: Int32Array;
}

export interface Arrangement {
  /** Each factor by itself: sites first, and then stage by stage. */
  factors: Grouping[];
  /** The combinations of the first stage, and those of the rest. */
  a: Grouping;
  b: Grouping;
  /** One group where the design has none. */
  sites: Grouping;
  blocks: Grouping;
  plots: Grouping;
}

function ranksOf({ names }: Labels): Int32Array {
  const rank = new Map(naturalOrder(names).map((name, at) => [name, at]));
  return Int32Array.from(names, (name) => rank.get(name) as number);
}

/** `outer` columns come first in the order, and join a group's name only where it would otherwise repeat. */
function groupBy({ kept }: Build, labels: Map<Column, Labels>, columns: Column[], outer: Column[] = []): Grouping {
  const [outerParts, ownParts] = [outer, columns].map((some) => some.map((column) => labels.get(column) as Labels));
  const parts = [...outerParts, ...ownParts];
  const own = crossGroups([{ codes: kept, count: 1 }, ...ownParts]);
  const groups: Groups = crossGroups([own, ...outerParts]);
  const ranks = parts.map(ranksOf);
  const firstRow = firstRows(groups).sort((x, y) => {
    for (const [at, { codes }] of parts.entries())
      if (codes[x] !== codes[y]) return ranks[at][codes[x]] - ranks[at][codes[y]];
    return 0;
  });
  const position = new Int32Array(groups.count);
  for (const [at, row] of firstRow.entries()) position[groups.codes[row]] = at;
  const needsOuter = groups.count > own.count;
  return {
    name: (needsOuter ? [...outer, ...columns] : columns).map(({ name }) => name).join(" / "),
    names: Array.from(firstRow, (row) =>
      (needsOuter ? parts : ownParts).map(({ names, codes }) => names[codes[row]]).join(" / "),
    ),
    codes: groups.codes.map((code) => (code < 0 ? -1 : position[code])),
    count: groups.count,
    firstRow,
  };
}

export function arrange(build: Build, roles: RoleColumns, labels: Map<Column, Labels>): Arrangement {
  const { site, block, stages } = roles;
  const by = (columns: Column[], outer?: Column[]): Grouping => groupBy(build, labels, columns, outer);
  const columns = [...site, ...roles.a, ...roles.b];
  const factors = columns.map((column) => by([column]));
  const [a, b] = [roles.a, roles.b].map((some) => (some.length === 1 ? factors[columns.indexOf(some[0])] : by(some)));
  const top = [...site, ...block];
  // The factors join a whole-plot's name only where its own columns repeat from level to level.
  const [{ namedBy, ids }] = stages;
  const named = by(namedBy ?? ids, top);
  const stands = namedBy || crossGroups([named, a]).count === named.count;
  const plots = stands ? named : by([...roles.a, ...ids], top);
  return { factors, a, b, sites: by(site), blocks: by(block, block.length > 0 ? site : []), plots };
}

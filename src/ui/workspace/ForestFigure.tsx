import type { ReactNode } from "react";
import { type ForestRow, forestChart } from "../../display/charts/forest.ts";
import { formatPercent } from "../../display/format.ts";
import { FOREST_ROWS } from "../../display/selection/forest-groups.ts";
import type { TableModel } from "../../display/tables/table-model.ts";
import { Figure } from "../kit/Figure.tsx";
import { usePages } from "../kit/Pager.tsx";

interface ForestFigureProps {
  title: string;
  rows: ForestRow[];
  axisTitle: string;
  table: () => TableModel;
  level: number;
  tools?: ReactNode;
}

/** A forest plot. Rows too many for one page are ranked by size and paged, on one scale. */
export function ForestFigure({ title, rows, axisTitle, table, level, tools }: ForestFigureProps): ReactNode {
  const ranked = rows.length > FOREST_ROWS;
  const [shown, pager] = usePages(
    ranked ? rows.toSorted((x, y) => y.estimate - x.estimate) : rows,
    FOREST_ROWS,
    "estimates",
  );
  return (
    <Figure
      title={title}
      tools={tools}
      chart={(look) => forestChart(shown, axisTitle, look, rows)}
      table={table}
      caption={`Estimates with ${formatPercent(level)} intervals${ranked ? ", highest first" : ""}. A filled mark means that the interval leaves out zero${rows.length > 10 ? "; among so many, a few may do so by chance" : ""}.`}
    >
      {pager}
    </Figure>
  );
}

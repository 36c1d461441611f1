import type { ReactNode } from "react";
import { type ForestRow, forestChart } from "../../display/charts/forest.ts";
import { formatPercent } from "../../display/format.ts";
import { type EstimateRow, estimatesTable } from "../../display/result-tables.ts";
import { Figure } from "../kit/Figure.tsx";
import { usePages } from "../kit/Pager.tsx";

export const FOREST_ROWS = 24;

interface ForestFigureProps {
  title: string;
  rows: (EstimateRow & ForestRow)[];
  outcome: string;
  level: number;
  tools?: ReactNode;
}

/** A forest plot. Rows too many for one page are ranked by size and paged, on one scale. */
export function ForestFigure({ title, rows, outcome, level, tools }: ForestFigureProps): ReactNode {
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
      chart={(look) => forestChart(shown, `Difference in ${outcome}`, look, rows)}
      table={() => estimatesTable(title, rows, level)}
      caption={`Estimates with ${formatPercent(level)} intervals${ranked ? ", highest first" : ""}. A filled mark means that the interval leaves out zero${rows.length > 10 ? "; among so many, a few may do so by chance" : ""}.`}
    >
      {pager}
    </Figure>
  );
}

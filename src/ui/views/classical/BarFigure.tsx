import type { ReactNode } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import type { MeansComparison, TermMeans } from "../../../base/means-results.ts";
import { usualFigure } from "../../../display/charts/usual-figure.ts";
import { forColumn, titleOf, titleWithUnit } from "../../../display/manuscript/names.ts";
import type { TableModel } from "../../../display/tables/table-model.ts";
import { Figure } from "../../kit/Figure.tsx";
import { useStore } from "../../state/store.ts";

interface BarFigureProps {
  analysis: Analysis;
  term: TermMeans;
  comparison: MeansComparison;
  table: TableModel;
}

export function BarFigure({ analysis, term, comparison, table }: BarFigureProps): ReactNode {
  const settings = useStore((state) => state.settings);
  const column = term.scale?.column ?? analysis.design.outcome;
  const figure = usualFigure(term, {
    outcome: titleOf(settings, column),
    level: analysis.level,
    comparison,
    axisTitle: titleWithUnit(settings, column),
    decimals: forColumn(settings.decimals, column),
  });
  return figure && <Figure {...figure} table={() => table} />;
}

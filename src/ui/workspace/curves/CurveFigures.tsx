import type { ReactNode } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import type { CurveSet, DoseResponse } from "../../../base/curve-results.ts";
import {
  curveAxes,
  curvesCaption,
  doseResponseChart,
  MOST_DRAWN_CURVES,
} from "../../../display/charts/dose-response.ts";
import { bandsTable, curvesTable, curveTitle, curveWords } from "../../../display/tables/curve-tables.ts";
import { keyDoseTable } from "../../../display/tables/key-dose-table.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { Figure } from "../../kit/Figure.tsx";
import { useStore } from "../../state/store.ts";

interface Props {
  analysis: Analysis;
  response: DoseResponse;
  set: CurveSet;
}

export function CurveFigures({ analysis: { design, level, scale }, response, set }: Props): ReactNode {
  const settings = useStore((state) => state.settings);
  const [across, upward] = curveAxes(settings, response, design.outcome, scale !== undefined);
  const [{ length }, doses] = [set.curves, keyDoseTable(response, set, level)];
  return (
    <>
      <p>{curveWords(response, set, level)}</p>
      {length > 0 && length <= MOST_DRAWN_CURVES && (
        <Figure
          title={curveTitle(response, set, design.outcome)}
          chart={(look) => doseResponseChart(set, across, upward, look)}
          table={() => bandsTable(response, set, level)}
          caption={curvesCaption(set, level)}
        />
      )}
      {doses && <DataTable table={doses} />}
      {length > 0 && <DataTable table={curvesTable(response, set, scale)} />}
    </>
  );
}

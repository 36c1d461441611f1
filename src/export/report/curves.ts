// The report's dose–response curves.

import type { DoseResponse } from "../../base/curve-results.ts";
import { curveAxes, curvesCaption, doseResponseChart, MOST_DRAWN_CURVES } from "../../display/charts/dose-response.ts";
import {
  curvesTable,
  curveTitle,
  curveWords,
  hasOwnTrendTable,
  trendsTable,
} from "../../display/tables/curve-tables.ts";
import { keyDoseTable } from "../../display/tables/key-dose-table.ts";
import type { Content } from "./document.ts";
import type { Reported } from "./input.ts";
import { figure, remarks, section, table } from "./parts.ts";

function responsePart(response: DoseResponse, { analysis: { design, level, scale }, settings }: Reported): Content {
  const [across, upward] = curveAxes(settings, response, design.outcome, scale !== undefined);
  const sets = response.sets.map((set) => {
    const [count, doses] = [set.curves.length, keyDoseTable(response, set, level)];
    return [
      count > 0 &&
        count <= MOST_DRAWN_CURVES &&
        figure(
          curveTitle(response, set, design.outcome),
          (look) => doseResponseChart(set, across, upward, look),
          curvesCaption(set, level),
        ),
      count > 0 && table(curvesTable(response, set, scale)),
      doses && table(doses),
      remarks([curveWords(response, set, level)]),
    ];
  });
  return [
    sets,
    hasOwnTrendTable(response, design.factors) && table(trendsTable(response)),
    remarks([response.reason, response.method, response.trendsReason]),
  ];
}

export function curvesSection(report: Reported): Content {
  const parts = report.analysis.curves?.map((response) => responsePart(response, report));
  return parts && section("Dose–response curves", parts);
}

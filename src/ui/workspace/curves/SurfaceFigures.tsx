import { type ReactNode, useState } from "react";
import type { Profile } from "../../../base/surface-results.ts";
import { contourCaption, contourChart, contourTable, type Plane } from "../../../display/charts/surface.ts";
import { titleWithUnit } from "../../../display/manuscript/names.ts";
import { equationTable, fitWords, type Surfaced, surfaceEquation } from "../../../display/tables/surface-tables.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { SelectField } from "../../kit/Fields.tsx";
import { Figure } from "../../kit/Figure.tsx";
import { useStore } from "../../state/store.ts";

export function Contours({ surfaced, profile }: { surfaced: Surfaced; profile: Profile }): ReactNode {
  const settings = useStore((state) => state.settings);
  const { surface, design } = surfaced;
  const names = surface.amounts.map(({ name }) => name);
  const planes = names.flatMap((_, up) => names.slice(0, up).map((_, across): Plane => [across, up]));
  const labels = planes.map((plane) => plane.map((at) => names[at]).join(" and "));
  const [chosen, choose] = useState("");
  const at = Math.max(labels.indexOf(chosen), 0);
  const plane = planes.at(at);
  if (!plane) return null;
  const titles = plane.map((amount) => titleWithUnit(settings, names[amount]));
  return (
    <>
      {planes.length > 1 && (
        <div className="row">
          <SelectField label="Contours over" value={labels[at]} options={labels} onChange={choose} />
        </div>
      )}
      <Figure
        title={`Predicted ${design.outcome} over ${labels[at]}`}
        chart={(look) => contourChart(surface, profile, plane, titles, look)}
        table={() => contourTable(surface, profile, plane)}
        caption={contourCaption(surface, profile, plane)}
      />
    </>
  );
}

export function Equation({ surfaced }: { surfaced: Surfaced }): ReactNode {
  return (
    <>
      <p>{surfaceEquation(surfaced)}</p>
      <DataTable table={equationTable(surfaced)} />
      <p className="hint">{fitWords(surfaced)}</p>
    </>
  );
}

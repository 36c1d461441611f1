import { type ReactNode, useState } from "react";
import { panelRows, panelsChart } from "../../../display/charts/panels.ts";
import {
  type PanelRoles,
  panelMeansTable,
  panelsCaption,
  usualRoles,
  withReportedMeans,
} from "../../../display/selection/panel-means.ts";
import { Checkbox, SelectField } from "../../kit/Fields.tsx";
import { Figure } from "../../kit/Figure.tsx";
import { usePages } from "../../kit/Pager.tsx";
import type { Analysed } from "../../workspace/WithAnalysis.tsx";

const ROLES = { across: "Across", lines: "Lines", panels: "Panels" } as const;
type Role = keyof typeof ROLES;

/** The interaction plot of any layout. */
export function PanelsFigure({ design, analysis }: Analysed): ReactNode {
  const layout = withReportedMeans(design.layout, analysis);
  const names = layout.factors.map(({ name }) => name);
  const [chosen, setChosen] = useState<{ over: string; roles: PanelRoles }>();
  const roles = chosen?.over === names.join() ? chosen.roles : usualRoles(layout, analysis.terms);
  const [withPlots, setWithPlots] = useState(false);
  const [[row], pager] = usePages(panelRows(layout, roles), 1, "rows of panels");

  /** A factor that has another role trades places. */
  function assign(role: Role, factor: number | undefined): void {
    const holder = (Object.keys(ROLES) as Role[]).find((other) => factor !== undefined && roles[other] === factor);
    setChosen({ over: names.join(), roles: { ...roles, ...(holder && { [holder]: roles[role] }), [role]: factor } });
  }

  const control = (role: Role): ReactNode => (
    <SelectField
      key={role}
      label={ROLES[role]}
      value={String(roles[role] ?? "")}
      options={[
        ...(role === "panels" ? [{ value: "", label: "None" }] : []),
        ...names.map((label, factor) => ({
          value: String(factor),
          label,
          disabled: roles[role] === undefined && (factor === roles.across || factor === roles.lines),
        })),
      ]}
      onChange={(value) => assign(role, value === "" ? undefined : Number(value))}
    />
  );
  return (
    <Figure
      title={`Mean ${layout.outcomeName} under each treatment`}
      tools={
        <>
          {names.length > 1 && (Object.keys(ROLES) as Role[]).slice(0, names.length > 2 ? 3 : 1).map(control)}
          {layout.courses?.factor === roles.across && (
            <Checkbox label="Each plot" checked={withPlots} onChange={setWithPlots} />
          )}
        </>
      }
      chart={(look) => panelsChart(layout, roles, row, look, withPlots)}
      table={() => panelMeansTable(layout, roles)}
      caption={
        <>
          {panelsCaption(layout, roles)} The <a href="#/means">Means view</a> says which of them differ.
        </>
      }
    >
      {pager}
    </Figure>
  );
}

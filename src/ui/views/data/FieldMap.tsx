import { type ReactNode, useState } from "react";
import type { Field } from "../../../analysis/pictures/field.ts";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import { countOf } from "../../../base/text.ts";
import { fieldChart, fieldTable, type Painted } from "../../../display/charts/field.ts";
import { SelectField } from "../../kit/Fields.tsx";
import { Figure } from "../../kit/Figure.tsx";
import { Disclosure, Section } from "../../kit/Section.tsx";
import { WithTask } from "../../kit/States.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { useTask } from "../../state/use-task.ts";

function captionOf({ unplaced, isAveraged }: Field, painted: Painted): string {
  return [
    painted === "residual"
      ? "What the mixed model leaves unexplained. A slope or a patch of one colour is a trend in the ground that the blocks and plots did not take up."
      : "Each cell is a unit, where it lay. The lines follow the layout in use, so a plot in scattered pieces suggests a wrong layout.",
    isAveraged && "A unit of several rows stands at the place of its first.",
    unplaced > 0 && `Not drawn, for lack of a coordinate: ${countOf(unplaced, "unit")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function FieldFigure({ field }: { field: Field }): ReactNode {
  const [chosen, choose] = useState({ paint: "", sheet: "" });
  const paints = new Map<string, Painted>([
    ...field.factors.map(({ name }, at): [string, Painted] => [name, at]),
    [field.outcomeName, "outcome"],
  ]);
  if (field.units[0].residual !== null) paints.set(`Residuals of ${field.outcomeName}`, "residual");
  const paint = paints.has(chosen.paint) ? chosen.paint : field.factors[0].name;
  const [painted, sheet] = [paints.get(paint) ?? 0, Math.max(0, field.sheets.indexOf(chosen.sheet))];
  const select = (label: string, key: keyof typeof chosen, value: string, values: string[]): ReactNode => (
    <SelectField label={label} value={value} options={values} onChange={(one) => choose({ ...chosen, [key]: one })} />
  );
  return (
    <Figure
      title="Map of the field"
      tools={
        <>
          {select("Colour by", "paint", paint, [...paints.keys()])}
          {field.sheets.length > 1 && select("Map of", "sheet", field.sheets[sheet], field.sheets)}
        </>
      }
      chart={(look) => fieldChart(field, sheet, painted, look)}
      table={() => fieldTable(field, sheet)}
      caption={captionOf(field, painted)}
    />
  );
}

function MapOver({ columns, found }: { columns: string[]; found: string[] }): ReactNode {
  const settings = useStore((state) => state.settings);
  const [chosen, choose] = useState<string[]>([]);
  const [up, across] = [0, 1].map((at) => (columns.includes(chosen[at]) ? chosen[at] : (found[at] ?? "")));
  const [task, retry] = useTask<Field>(
    up && across ? JSON.stringify([keyOf("design", settings), up, across]) : null,
    ({ signal }) => ask((worker) => worker.field(settings, [up, across]), signal),
  );
  const options = [{ value: "", label: "Choose a column", disabled: true }, ...columns];
  return (
    <div className="stack">
      <div className="row">
        <SelectField
          label="Up the map"
          value={up}
          options={options}
          onChange={(name) => choose([name, name === across ? up : across])}
        />
        <SelectField
          label="Across the map"
          value={across}
          options={options}
          onChange={(name) => choose([name === up ? across : up, name])}
        />
      </div>
      <WithTask task={task} label="Drawing the field" onRetry={retry}>
        {(field) => <FieldFigure field={field} />}
      </WithTask>
    </div>
  );
}

/** In view where the table has coordinates, and otherwise a click away. */
export function FieldMap({ columns }: { columns: string[] }): ReactNode {
  const settings = useStore((state) => state.settings);
  const [task] = useTask<string[] | null>(keyOf("table", settings), ({ signal }) =>
    ask((worker) => worker.coordinates(settings), signal),
  );
  // Rows run up the map, whichever column comes first in the table.
  const isAcross = (name: string): number => Number(/^(x$|col)/i.test(name));
  const found = latestValue(task)?.toSorted((one, other) => isAcross(one) - isAcross(other));
  return found ? (
    <Section title="The field">
      <MapOver columns={columns} found={found} />
    </Section>
  ) : (
    <Disclosure summary="Draw a map of the field from two columns">
      <MapOver columns={columns} found={[]} />
    </Disclosure>
  );
}

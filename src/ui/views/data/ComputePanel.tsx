import { type FormEvent, type ReactNode, useState } from "react";
import { orRefusal, Refusal } from "../../../base/note.ts";
import { without } from "../../../base/records.ts";
import { findColumn, indexOfName } from "../../../intake/find-column.ts";
import { columnsIn, parseFormula } from "../../../intake/formula.ts";
import { LinkButton } from "../../kit/Button.tsx";
import { Field } from "../../kit/Fields.tsx";
import { changeSettings, useStore } from "../../state/store.ts";

function faultOf(name: string, formula: string, columns: string[]): string | undefined {
  if (name === "" || indexOfName(name, columns) >= 0) return "Give the new column a name of its own.";
  const named = columns.map((one) => ({ name: one }));
  const checked = orRefusal(() =>
    columnsIn(parseFormula(formula)).map((column) => findColumn(named, column, () => [])),
  );
  return checked instanceof Refusal ? checked.message : undefined;
}

/** New columns, by arithmetic on the others. */
export function ComputePanel({ columns }: { columns: string[] }): ReactNode {
  const compute = useStore((state) => state.settings.compute);
  const [fault, setFault] = useState<string>();
  function add(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const [name, formula] = ["name", "formula"].map((field) => String(new FormData(form).get(field)).trim());
    const refused = faultOf(name, formula, columns);
    setFault(refused);
    if (refused) return;
    changeSettings({ compute: { ...compute, [name]: formula } });
    form.reset();
  }
  const box =
    (name: string, placeholder: string) =>
    (ids: object): ReactNode => (
      <input
        {...ids}
        type="text"
        name={name}
        placeholder={placeholder}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
      />
    );
  return (
    <form className="stack compute-form" onSubmit={add}>
      {Object.entries(compute).map(([name, formula]) => (
        <p key={name} className="small">
          <b>{name}</b> = {formula}{" "}
          <LinkButton
            aria-label={`Remove the column ${name}`}
            onClick={() => changeSettings({ compute: without(compute, name) })}
          >
            Remove
          </LinkButton>
        </p>
      ))}
      <Field inline label="New column">
        {box("name", "gain")}
      </Field>
      <Field inline label="Formula" hint="With + − * / ^, log, log10, sqrt, abs, min, max and mean." error={fault}>
        {box("formula", "after - before")}
      </Field>
      <button type="submit" className="button">
        Add the column
      </button>
    </form>
  );
}

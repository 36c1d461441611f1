import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { foldSpelling } from "../../../base/spelling.ts";
import { countOf, formatCount } from "../../../base/text.ts";
import type { ColumnSummary } from "../../../intake/describe-table.ts";
import { Icon } from "../../kit/Icon.tsx";

const MOST_LISTED = 60;

interface ColumnPickerProps {
  question: string;
  hint: string;
  chosen: string[];
  /** The likeliest first. */
  columns: ColumnSummary[];
  /** The part that a column has under another question. */
  partOf: (name: string) => string | undefined;
  onAdd: (name: string) => void;
  onRemove: (name: string) => void;
}

function Values({ column }: { column?: ColumnSummary }): ReactNode {
  if (!column) return null;
  const { examples, distinct, distinctCapped } = column;
  const more = distinct > 4 ? ` … ${distinctCapped ? "many values" : countOf(distinct, "value")}` : "";
  return <span className="clipped column-values">{examples.slice(0, 4).join(", ") + more}</span>;
}

/** The columns that answer one question, and a search among all the others. Arrow keys only move: Enter adds. */
export function ColumnPicker({
  question,
  hint,
  chosen,
  columns,
  partOf,
  onAdd,
  onRemove,
}: ColumnPickerProps): ReactNode {
  const id = useId();
  const [text, setText] = useState("");
  const [active, setActive] = useState<number | null>(null);
  const wanted = foldSpelling(text);
  const rank = ({ name, examples }: ColumnSummary): number =>
    [
      foldSpelling(name) === wanted,
      foldSpelling(name).includes(wanted),
      examples.some((value) => foldSpelling(value).includes(wanted)),
    ].indexOf(true);
  const found = columns
    .filter((column) => !chosen.includes(column.name) && rank(column) >= 0)
    .sort((one, other) => rank(one) - rank(other));
  const listed = found.slice(0, MOST_LISTED);

  function add(name: string): void {
    onAdd(name);
    setText("");
    setActive(null);
  }
  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      const next = active === null ? 0 : (active + step + listed.length) % Math.max(1, listed.length);
      setActive(next);
      document.getElementById(`${id}-${next}`)?.scrollIntoView({ block: "nearest" });
    } else if (event.key === "Enter" && active !== null && listed[active]) add(listed[active].name);
    else if (event.key === "Escape") setActive(null);
    if (step || event.key === "Enter") event.preventDefault();
  }

  return (
    <fieldset className="column-picker" tabIndex={-1}>
      <legend>{question}</legend>
      <p id={`${id}-hint`} className="hint">
        {hint}
      </p>
      {chosen.map((name) => (
        <p key={name} className="chosen-column">
          <b>{name}</b>
          <Values column={columns.find((column) => column.name === name)} />
          <button
            type="button"
            className="button quiet"
            aria-label={`Remove ${name}`}
            onClick={({ currentTarget }) => {
              currentTarget.closest("fieldset")?.focus();
              onRemove(name);
            }}
          >
            <Icon name="close" />
          </button>
        </p>
      ))}
      <div className="column-search">
        <input
          type="text"
          role="combobox"
          aria-label={question}
          aria-describedby={`${id}-hint`}
          aria-expanded={active !== null}
          aria-controls={id}
          aria-autocomplete="list"
          aria-activedescendant={active !== null && listed[active] ? `${id}-${active}` : undefined}
          autoComplete="off"
          autoCapitalize="off"
          placeholder={chosen.length > 0 ? "Search for another column" : "Search the columns"}
          value={text}
          onChange={({ target }) => {
            setText(target.value);
            setActive(0);
          }}
          onClick={() => setActive(active ?? 0)}
          onBlur={() => setActive(null)}
          onKeyDown={onKeyDown}
        />
        <div
          id={id}
          role="listbox"
          aria-label="Columns"
          tabIndex={-1}
          hidden={active === null}
          onMouseDown={(event) => event.preventDefault()}
        >
          {active !== null &&
            listed.map((column, at) => (
              // biome-ignore lint/a11y/useKeyWithClickEvents: the search box keeps the focus, and takes the keys
              <div
                key={column.name}
                id={`${id}-${at}`}
                role="option"
                tabIndex={-1}
                aria-selected={at === active}
                onClick={() => add(column.name)}
              >
                <b>{column.name}</b>
                <Values column={column} />
                {partOf(column.name) && <span className="badge">{partOf(column.name)}</span>}
              </div>
            ))}
          {active !== null && listed.length !== Math.max(1, found.length) && (
            <p className="hint">
              {found.length === 0
                ? "No column has that name or value."
                : `Type to search ${formatCount(found.length - listed.length)} more.`}
            </p>
          )}
        </div>
      </div>
    </fieldset>
  );
}

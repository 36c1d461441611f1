import { type KeyboardEvent, type ReactNode, useRef, useState } from "react";
import { Field, type Labelled } from "./Fields.tsx";
import { Icon } from "./Icon.tsx";

interface ListFieldProps extends Labelled {
  values: readonly string[];
  options: readonly string[];
  /** What an empty list means. */
  emptyLabel?: string;
  onChange: (values: string[]) => void;
}

/** Any number of choices from a list, each shown as a chip that removes it. */
export function ListField({ values, options, emptyLabel = "None", onChange, ...rest }: ListFieldProps): ReactNode {
  const others = options.filter((option) => !values.includes(option));
  // Keys change a closed menu at once, so what they reach waits for Enter.
  const [reached, setReached] = useState("");
  const isKeyDown = useRef(false);
  function add(value: string): void {
    setReached("");
    if (others.includes(value)) onChange([...values, value]);
  }
  function onKeyDown(event: KeyboardEvent): void {
    isKeyDown.current = event.key !== "Enter" && event.key !== "Tab";
    setTimeout(() => {
      isKeyDown.current = false;
    });
    if (event.key !== "Enter" || !reached) return;
    event.preventDefault();
    add(reached);
  }
  return (
    <Field inline {...rest} hint={reached ? `Press Enter to add ${reached}.` : rest.hint}>
      {(ids) => (
        <div className="chips">
          {values.map((value) => (
            <button
              key={value}
              type="button"
              className="chip"
              aria-label={`Remove ${value} from ${rest.label}`}
              onClick={() => onChange(values.filter((kept) => kept !== value))}
            >
              <span className="clipped">{value}</span>
              <Icon name="close" />
            </button>
          ))}
          <select
            {...ids}
            value={reached}
            onKeyDown={onKeyDown}
            onBlur={() => setReached("")}
            onChange={({ target }) => (isKeyDown.current ? setReached : add)(target.value)}
          >
            <option value="">{values.length > 0 ? "Add" : emptyLabel}</option>
            {others.map((option) => (
              <option key={option} value={option}>
                {option}
              </option>
            ))}
          </select>
        </div>
      )}
    </Field>
  );
}

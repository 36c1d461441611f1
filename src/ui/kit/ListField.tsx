import type { ReactNode } from "react";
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
  return (
    <Field inline {...rest}>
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
          <select {...ids} value="" onChange={(event) => onChange([...values, event.target.value])}>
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

import { type ReactNode, useId } from "react";
import "./fields.css";

export interface Option<Value extends string> {
  value: Value;
  label: string;
  disabled?: boolean;
}

export interface Labelled {
  label: string;
  /** A line of plain explanation. */
  hint?: ReactNode;
  /** Puts the label beside the control. Text boxes, menus and lists do so unless told otherwise. */
  inline?: boolean;
}

interface ControlIds {
  id: string;
  "aria-describedby": string;
}

interface FieldProps extends Labelled {
  error?: string;
  children: (ids: ControlIds) => ReactNode;
}

/** A label, a control and its explanation, tied together for screen readers. */
export function Field({ label, hint, inline, error, children }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className={inline ? "field inline" : "field"}>
      <label htmlFor={id}>{label}</label>
      {children({ id, "aria-describedby": `${id}-hint` })}
      <p id={`${id}-hint`} className={error ? "hint error" : "hint"} role={error ? "alert" : undefined}>
        {error ?? hint}
      </p>
    </div>
  );
}

interface ChoiceProps<Value extends string> extends Labelled {
  value: Value;
  /** A plain value is its own label. */
  options: readonly (Value | Option<Value>)[];
  onChange: (value: Value) => void;
}

function asOption<Value extends string>(option: Value | Option<Value>): Option<Value> {
  return typeof option === "string" ? { value: option, label: option } : option;
}

export function SelectField<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const { value, options, onChange, ...rest } = props;
  return (
    <Field inline {...rest}>
      {(ids) => (
        <select {...ids} value={value} onChange={(event) => onChange(event.target.value as Value)}>
          {options.map(asOption).map((option) => (
            <option key={option.value} value={option.value} disabled={option.disabled}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** A few short choices, all in view. */
export function Segmented<Value extends string>(props: ChoiceProps<Value> & { hideLabel?: boolean }): ReactNode {
  const { label, hint, hideLabel, value, options, onChange } = props;
  const id = useId();
  return (
    <fieldset className="field" aria-describedby={id}>
      <legend className={hideLabel ? "visually-hidden" : undefined}>{label}</legend>
      <div className="segmented">
        {options.map(asOption).map((option) => (
          <label key={option.value}>
            <input
              type="radio"
              name={id}
              checked={option.value === value}
              disabled={option.disabled}
              onChange={() => onChange(option.value)}
            />
            {option.label}
          </label>
        ))}
      </div>
      <p id={id} className="hint">
        {hint}
      </p>
    </fieldset>
  );
}

interface CheckboxProps extends Omit<Labelled, "inline"> {
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, hint, checked, disabled, onChange }: CheckboxProps): ReactNode {
  return (
    <div className="checkbox">
      <Field label={label} hint={hint}>
        {(ids) => (
          <input
            {...ids}
            type="checkbox"
            checked={checked}
            disabled={disabled}
            onChange={(event) => onChange(event.target.checked)}
          />
        )}
      </Field>
    </div>
  );
}

import { type ReactNode, useId, useState } from "react";
import { parseNumber } from "../../display/format.ts";
import "./fields.css";

export interface Option<Value extends string> {
  value: Value;
  label: string;
  disabled?: boolean;
}

interface Labelled {
  label: string;
  /** A line of plain explanation. */
  hint?: ReactNode;
  /** Puts the label beside the control. */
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
  options: readonly Option<Value>[];
  onChange: (value: Value) => void;
}

export function SelectField<Value extends string>({
  value,
  options,
  onChange,
  ...rest
}: ChoiceProps<Value>): ReactNode {
  return (
    <Field {...rest}>
      {(ids) => (
        <select {...ids} value={value} onChange={(event) => onChange(event.target.value as Value)}>
          {options.map((option) => (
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
        {options.map((option) => (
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

interface NumberFieldProps extends Labelled {
  value: number;
  format?: (value: number) => string;
  /** Why a number cannot be used, if it cannot. */
  check?: (value: number) => string | undefined;
  onChange: (value: number) => void;
}

/** Takes effect on Enter or on leaving. A refused entry stays in the box, with the reason below it. */
export function NumberField({ value, format = String, check, onChange, ...rest }: NumberFieldProps): ReactNode {
  const [draft, setDraft] = useState<{ text: string; over: number; error?: string }>();
  // A value set from elsewhere replaces whatever was being typed.
  if (draft && draft.over !== value) setDraft(undefined);

  function commit(): void {
    if (!draft) return;
    const typed = parseNumber(draft.text);
    const error = typed === null ? "Enter a number, with a point for decimals." : check?.(typed);
    setDraft(error ? { ...draft, error } : undefined);
    if (typed !== null && !error) onChange(typed);
  }

  return (
    <Field {...rest} error={draft?.error}>
      {(ids) => (
        <input
          {...ids}
          type="text"
          autoComplete="off"
          value={draft?.text ?? format(value)}
          aria-invalid={draft?.error !== undefined}
          onChange={(event) => setDraft({ text: event.target.value, over: value })}
          onBlur={commit}
          onKeyDown={(event) => event.key === "Enter" && commit()}
        />
      )}
    </Field>
  );
}

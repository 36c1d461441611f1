import { type ReactNode, useState } from "react";
import { parseNumber } from "../../display/format.ts";
import { Field, type Labelled } from "./Fields.tsx";

interface TextFieldProps extends Labelled {
  /** What an empty box means. */
  placeholder?: string;
  value: string;
  /** What is wrong with `value` itself. */
  error?: string;
  /** Takes the entry, or returns why it cannot be used. */
  onCommit: (text: string) => string | undefined;
}

/** Takes effect on Enter or on leaving. A refused entry stays in the box, with the reason below it. */
export function TextField(props: TextFieldProps): ReactNode {
  const { label, hint, placeholder, value, inline = true, onCommit } = props;
  const [draft, setDraft] = useState<{ text: string; over: string; error?: string }>();
  // A value set from elsewhere replaces whatever was being typed.
  if (draft && draft.over !== value) setDraft(undefined);

  function commit(): void {
    const error = draft && onCommit(draft.text.trim());
    setDraft(error ? { ...draft, error } : undefined);
  }

  const shownError = draft ? draft.error : props.error;
  return (
    <Field inline={inline} label={label} hint={hint} error={shownError}>
      {(ids) => (
        <input
          {...ids}
          type="text"
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          placeholder={placeholder}
          value={draft?.text ?? value}
          aria-invalid={shownError !== undefined}
          onChange={(event) => setDraft({ text: event.target.value, over: value })}
          onBlur={commit}
          onKeyDown={(event) => event.key === "Enter" && commit()}
        />
      )}
    </Field>
  );
}

interface NumberFieldProps extends Labelled {
  value: number;
  format?: (value: number) => string;
  /** Why a number cannot be used, if it cannot. */
  check?: (value: number) => string | undefined;
  onChange: (value: number) => void;
}

export function NumberField({ value, format = String, check, onChange, ...rest }: NumberFieldProps): ReactNode {
  function commit(text: string): string | undefined {
    const typed = parseNumber(text);
    if (typed === null) return "Enter a number, with a point for decimals.";
    const error = check?.(typed);
    if (!error) onChange(typed);
    return error;
  }
  return <TextField {...rest} value={format(value)} onCommit={commit} />;
}

import { type ReactNode, useState } from "react";
import { Field } from "./Fields.tsx";

interface TextFieldProps {
  label: string;
  hint?: string;
  /** What an empty box means. */
  placeholder: string;
  value: string;
  inline?: boolean;
  /** What is wrong with `value` itself. */
  error?: string;
  /** Takes the entry, or returns why it cannot be used. */
  onCommit: (text: string) => string | undefined;
}

/** Takes effect on Enter or on leaving. A refused entry stays in the box, with the reason below it. */
export function TextField(props: TextFieldProps): ReactNode {
  const { label, hint, placeholder, value, inline = true, onCommit } = props;
  const [draft, setDraft] = useState<{ text: string; over: string; error?: string }>();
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

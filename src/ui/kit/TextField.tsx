import { type ReactNode, useState } from "react";
import { Field } from "./Fields.tsx";

interface TextFieldProps {
  label: string;
  hint?: string;
  /** What an empty box means. */
  placeholder: string;
  value: string;
  /** Takes the entry, or returns why it cannot be used. */
  onCommit: (text: string) => string | undefined;
}

/** Takes effect on Enter or on leaving. A refused entry stays in the box, with the reason below it. */
export function TextField({ label, hint, placeholder, value, onCommit }: TextFieldProps): ReactNode {
  const [draft, setDraft] = useState<{ text: string; over: string; error?: string }>();
  if (draft && draft.over !== value) setDraft(undefined);

  function commit(): void {
    const error = draft && onCommit(draft.text.trim());
    setDraft(error ? { ...draft, error } : undefined);
  }

  return (
    <Field inline label={label} hint={hint} error={draft?.error}>
      {(ids) => (
        <input
          {...ids}
          type="text"
          autoComplete="off"
          placeholder={placeholder}
          value={draft?.text ?? value}
          aria-invalid={draft?.error !== undefined}
          onChange={(event) => setDraft({ text: event.target.value, over: value })}
          onBlur={commit}
          onKeyDown={(event) => event.key === "Enter" && commit()}
        />
      )}
    </Field>
  );
}

import { type ReactNode, useState } from "react";
import type { ContrastInput } from "../../../base/settings.ts";
import type { Sides } from "../../../design/combinations.ts";
import { parseWeight } from "../../../estimation/weights.ts";
import { Button } from "../../kit/Button.tsx";
import { Field } from "../../kit/Fields.tsx";
import { focusOnce } from "../../kit/focus.ts";
import { checkDraft, contrastOf, draftOf } from "./draft.ts";

interface EditorProps {
  contrast: ContrastInput;
  sides: Sides;
  takenNames: string[];
  onSave: (contrast: ContrastInput) => void;
  onCancel: () => void;
}

/** A weight for each treatment combination. The factor with more levels runs down, so that the grid stays narrow. */
export function ContrastEditor({ contrast, sides, takenNames, onSave, onCancel }: EditorProps): ReactNode {
  const [draft, setDraft] = useState(() => draftOf(contrast, sides));
  const [outer, inner] = sides;
  const aRunsDown = outer.levels.length >= inner.levels.length;
  const [down, across] = aRunsDown ? [outer, inner] : [inner, outer];
  const { usable, words } = checkDraft(draft, takenNames, sides);

  function weightInput(row: number, column: number): ReactNode {
    const [a, b] = aRunsDown ? [row, column] : [column, row];
    const cell = a * inner.levels.length + b;
    return (
      <input
        type="text"
        placeholder="0"
        autoComplete="off"
        aria-label={`Weight of ${outer.name} ${outer.levels[a]}, ${inner.name} ${inner.levels[b]}`}
        aria-invalid={parseWeight(draft.weights[cell]) === null}
        value={draft.weights[cell]}
        onChange={(event) => setDraft({ ...draft, weights: draft.weights.with(cell, event.target.value) })}
      />
    );
  }

  return (
    <form
      className="contrast-editor stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (usable) onSave(contrastOf(draft, sides));
      }}
    >
      <Field label="Name">
        {(ids) => (
          <input
            {...ids}
            ref={focusOnce}
            type="text"
            value={draft.name}
            onChange={(event) => setDraft({ ...draft, name: event.target.value })}
          />
        )}
      </Field>
      <div className="weight-grid">
        <table aria-label="Weights">
          <thead>
            <tr>
              <th scope="col">{down.name}</th>
              {across.levels.map((level) => (
                <th key={level} scope="col">
                  {across.name} {level}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {down.levels.map((level, row) => (
              <tr key={level}>
                <th scope="row">{level}</th>
                {across.levels.map((other, column) => (
                  <td key={other}>{weightInput(row, column)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className="soft small" role="status">
        {words}
      </p>
      <div className="row">
        <button type="submit" className="button primary" disabled={!usable}>
          Use this contrast
        </button>
        <Button onClick={onCancel}>Cancel</Button>
      </div>
    </form>
  );
}

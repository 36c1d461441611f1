import { type ReactNode, useState } from "react";
import type { ContrastInput } from "../../../base/settings.ts";
import type { Factors } from "../../../estimation/design-based/cell-weights.ts";
import { parseWeight } from "../../../estimation/weights.ts";
import { Field } from "../../kit/Fields.tsx";
import { focusOnce } from "../../kit/focus.ts";
import { checkDraft, contrastOf, draftOf } from "./draft.ts";

interface EditorProps {
  contrast: ContrastInput;
  factors: Factors;
  takenNames: string[];
  onSave: (contrast: ContrastInput) => void;
  onCancel: () => void;
}

/** A weight for each treatment combination. The factor with more levels runs down, so that the grid stays narrow. */
export function ContrastEditor({ contrast, factors, takenNames, onSave, onCancel }: EditorProps): ReactNode {
  const [draft, setDraft] = useState(() => draftOf(contrast, factors));
  const { factorA, factorB } = factors;
  const aRunsDown = factorA.levels.length >= factorB.levels.length;
  const [down, across] = aRunsDown ? [factorA, factorB] : [factorB, factorA];
  const { usable, words } = checkDraft(draft, takenNames, factors);

  function weightInput(row: number, column: number): ReactNode {
    const [a, b] = aRunsDown ? [row, column] : [column, row];
    const cell = a * factorB.levels.length + b;
    return (
      <input
        type="text"
        placeholder="0"
        autoComplete="off"
        aria-label={`Weight of ${factorA.name} ${factorA.levels[a]}, ${factorB.name} ${factorB.levels[b]}`}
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
        if (usable) onSave(contrastOf(draft, factors));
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
        <button type="button" className="button" onClick={onCancel}>
          Cancel
        </button>
      </div>
    </form>
  );
}

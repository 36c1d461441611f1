import { type ReactNode, useRef, useState } from "react";
import type { ContrastInput } from "../../../base/settings.ts";
import type { Sides } from "../../../design/combinations.ts";
import { Button } from "../../kit/Button.tsx";
import { changeSettings, useStore } from "../../state/store.ts";
import { ContrastEditor } from "./ContrastEditor.tsx";

function formula({ weights }: ContrastInput): string {
  return weights
    .map((entry) => (typeof entry === "object" ? `${entry.weight} × (${entry.a}, ${entry.b})` : entry))
    .join(";  ");
}

/** The user's own contrasts: the rows of a matrix G, tested singly and together. */
export function OwnContrasts({ sides }: { sides: Sides }): ReactNode {
  const contrasts = useStore((state) => state.settings.contrasts);
  const [editing, setEditing] = useState<ContrastInput | null>(null);
  const addButton = useRef<HTMLButtonElement>(null);
  const takenNames = contrasts.filter((contrast) => contrast !== editing).map(({ name }) => name);

  function close(): void {
    setEditing(null);
    addButton.current?.focus();
  }

  function save(saved: ContrastInput): void {
    const place = editing ? contrasts.indexOf(editing) : -1;
    changeSettings({ contrasts: place < 0 ? [...contrasts, saved] : contrasts.with(place, saved) });
    close();
  }

  function add(): void {
    let number = contrasts.length + 1;
    while (contrasts.some(({ name }) => name === `Contrast ${number}`)) number++;
    setEditing({ name: `Contrast ${number}`, weights: [] });
  }

  return (
    <div className="stack">
      {contrasts.map((contrast) => (
        <div key={contrast.name} className="own-contrast">
          <strong>{contrast.name}</strong>
          <span className="soft small">{formula(contrast)}</span>
          <Button aria-label={`Edit ${contrast.name}`} onClick={() => setEditing(contrast)}>
            Edit
          </Button>
          <Button
            aria-label={`Remove ${contrast.name}`}
            onClick={() => changeSettings({ contrasts: contrasts.filter((other) => other !== contrast) })}
          >
            Remove
          </Button>
        </div>
      ))}
      <div>
        <Button ref={addButton} onClick={add}>
          Write a contrast
        </Button>
      </div>
      {editing && (
        <ContrastEditor
          key={editing.name}
          contrast={editing}
          sides={sides}
          takenNames={takenNames}
          onSave={save}
          onCancel={close}
        />
      )}
    </div>
  );
}

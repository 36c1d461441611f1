import { type KeyboardEvent, type ReactNode, useId } from "react";
import { listOf } from "../../base/text.ts";
import { intoStage, joinsOf, movedBy, removed, stagesOf, withJoin } from "../../design/notation/layout-edits.ts";
import type { Layout } from "../../design/notation/notation.ts";
import { joinWords } from "../../display/words/description-words.ts";
import { LinkButton } from "../kit/Button.tsx";
import { Icon } from "../kit/Icon.tsx";
import { type Dragging, dragged } from "./dragging.ts";

interface Editing {
  layout: Layout;
  dragging: Dragging;
  /** `moved` names the factor that should keep the focus. */
  onEdit: (layout: Layout | null, moved?: string) => void;
}

/** One stop for the keyboard. Its small buttons do for a pointer what the keys do. */
function FactorChip({ name, layout, dragging, onEdit }: Editing & { name: string }): ReactNode {
  const actions = [
    { key: "ArrowUp", label: `Move ${name} up`, icon: "up", act: () => onEdit(movedBy(layout, name, -1), name) },
    { key: "ArrowDown", label: `Move ${name} down`, icon: "down", act: () => onEdit(movedBy(layout, name, 1), name) },
    { key: "Delete", label: `Remove ${name}`, icon: "close", act: () => onEdit(removed(layout, name), name) },
  ] as const;
  function onKeyDown(event: KeyboardEvent): void {
    const action = actions.find(({ key }) => key === event.key.replace("Backspace", "Delete"));
    if (action) event.preventDefault();
    action?.act();
  }
  return (
    <span className="factor-chip" {...dragged(name, dragging)}>
      <button type="button" data-factor={name} aria-keyshortcuts="ArrowUp ArrowDown Delete" onKeyDown={onKeyDown}>
        {name}
      </button>
      {actions.map(({ key, label, icon, act }) => (
        <button key={key} type="button" tabIndex={-1} aria-label={label} title={label} onClick={act}>
          <Icon name={icon} />
        </button>
      ))}
    </span>
  );
}

/** A stage: its factors, and how it lies in the stages above it. */
export function StageCard({
  at,
  notRandomized,
  ...editing
}: Editing & { at: number; notRandomized: string[] }): ReactNode {
  const { layout, onEdit } = editing;
  const group = useId();
  const stages = stagesOf(layout);
  const { factors, ids } = stages[at];
  const joinAbove = (): void =>
    onEdit(
      factors.reduce((edited, name) => intoStage(edited, name, at - 1), layout),
      factors[0],
    );
  return (
    <>
      <div className="row">
        <span className="stage-number" aria-hidden="true">
          {at + 1}
        </span>
        {factors.map((name) => (
          <FactorChip key={name} name={name} {...editing} />
        ))}
        {ids.length > 0 && <span className="hint">named by {listOf(ids)}</span>}
      </div>
      {at > 0 && (
        <fieldset className="stage-joins">
          <legend className="visually-hidden">How {listOf(factors)} was laid out</legend>
          {joinsOf(layout, at).map((join) => (
            <label key={join.sign + join.from}>
              <input
                type="radio"
                name={group}
                checked={join.isChosen}
                onChange={() => onEdit(withJoin(layout, at, join))}
              />
              {joinWords(join, notRandomized)}
            </label>
          ))}
          {factors.length > 0 && stages[at - 1].factors.length > 0 && (
            <LinkButton onClick={joinAbove}>Deal it out together with {listOf(stages[at - 1].factors)}</LinkButton>
          )}
        </fieldset>
      )}
    </>
  );
}

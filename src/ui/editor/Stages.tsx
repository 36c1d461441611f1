import { Fragment, type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { asOwnStage, type Description, intoStage, stagesOf, withLayout } from "../../design/notation/layout-edits.ts";
import type { Layout } from "../../design/notation/notation.ts";
import { LIMITS } from "../../intake/limits.ts";
import { Button } from "../kit/Button.tsx";
import { type Drag, dragged, dropPlace } from "./dragging.ts";
import { StageCard } from "./StageCard.tsx";

interface StagesProps {
  description: Description;
  /** Factors that could be added. */
  spare: string[];
  onChange: (description: Description) => void;
}

/** The stages from the largest plots to the smallest, and the factors that are in none. */
export function Stages({ description, spare, onChange }: StagesProps): ReactNode {
  const { layout, notRandomized } = description;
  const stages = stagesOf(layout);
  const dragging = useState<Drag | null>(null);
  const frame = useRef<HTMLDivElement>(null);
  const moved = useRef<string>(undefined);

  // A factor that moves is drawn afresh, and must have the focus back before the next key.
  useLayoutEffect(() => {
    const chips = frame.current?.querySelectorAll<HTMLElement>("[data-factor]") ?? [];
    [...chips].find(({ dataset }) => dataset.factor === moved.current)?.focus();
    moved.current = undefined;
  });

  function onEdit(edited: Layout | null, name?: string): void {
    moved.current = name;
    onChange(withLayout(description, edited));
  }
  // At the limit of stages, a new factor joins the last.
  const add = (name: string, at: number): void =>
    onEdit(
      stagesOf(asOwnStage(layout, name, at)).length > LIMITS.stages && layout
        ? intoStage(layout, name, stages.length - 1)
        : asOwnStage(layout, name, at),
      name,
    );
  const gap = (at: number): ReactNode => (
    <div className="stage-gap" {...dropPlace(`gap ${at}`, dragging, (name) => add(name, at))} />
  );

  return (
    <div ref={frame} className="stages" data-dragging={dragging[0] !== null}>
      <h3>Factors, from the largest plots to the smallest</h3>
      <p className="hint">Drag a factor onto a stage or between two, or move it with the arrows.</p>
      {layout &&
        [...stages.keys()].map((at) => (
          <Fragment key={at}>
            {gap(at)}
            <fieldset
              className="stage"
              aria-label={`Stage ${at + 1}`}
              {...dropPlace(`stage ${at}`, dragging, (name) => onEdit(intoStage(layout, name, at), name))}
            >
              <StageCard {...{ at, layout, notRandomized, dragging, onEdit }} />
            </fieldset>
          </Fragment>
        ))}
      {gap(stages.length)}
      {spare.length > 0 && (
        <div className="row spare-factors">
          <span className="small soft">Add a factor</span>
          {spare.map((name) => (
            <Button
              key={name}
              data-factor={name}
              aria-label={`Add ${name}`}
              onClick={() => add(name, stages.length)}
              {...dragged(name, dragging)}
            >
              + {name}
            </Button>
          ))}
        </div>
      )}
    </div>
  );
}

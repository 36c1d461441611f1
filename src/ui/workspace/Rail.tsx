import { type ReactNode, useRef, useState } from "react";
import { Icon } from "../kit/Icon.tsx";
import { useStore } from "../state/store.ts";
import { EstimatorControls, UncertaintyControls } from "./EstimatorControls.tsx";
import { RolesPanel } from "./RolesPanel.tsx";
import { TestControls } from "./TestControls.tsx";
import "./rail.css";

const GROUPS = [
  { title: "Columns", Controls: RolesPanel },
  { title: "Estimator", Controls: EstimatorControls },
  { title: "Uncertainty", Controls: UncertaintyControls },
  { title: "Randomization test", Controls: TestControls },
];

/** Headings stack at the top and bottom edges as the rail scrolls, so that no group is ever out of sight. */
function Group({ index }: { index: number }): ReactNode {
  const { title, Controls } = GROUPS[index];
  const body = useRef<HTMLDivElement>(null);
  const headings = (count: number): string => `calc(${count} * var(--rail-heading))`;

  function reveal({ currentTarget }: { currentTarget: HTMLElement }): void {
    const group = body.current;
    group?.parentElement?.scrollTo({ top: group.offsetTop - (index + 1) * currentTarget.offsetHeight });
  }

  return (
    <>
      <button
        type="button"
        className="rail-heading"
        style={{ top: headings(index), bottom: headings(GROUPS.length - 1 - index) }}
        onClick={reveal}
      >
        {title}
      </button>
      <div ref={body} className="rail-group stack">
        <Controls />
      </div>
    </>
  );
}

/** The settings: beside the results on a wide screen, and a sheet that rises over them on a narrow one. */
export function Rail(): ReactNode {
  const [open, setOpen] = useState(false);
  const { outcome, factorA, factorB } = useStore((state) => state.settings);
  return (
    <aside className="rail" aria-label="Settings" data-open={open}>
      <button type="button" className="rail-toggle" aria-expanded={open} onClick={() => setOpen(!open)}>
        <Icon name="sliders" />
        <strong>Settings</strong>
        <span className="soft small">{[outcome, factorA, factorB].filter(Boolean).join(" · ")}</span>
        <Icon name="chevron" />
      </button>
      <div className="rail-body">
        {GROUPS.map(({ title }, index) => (
          <Group key={title} index={index} />
        ))}
      </div>
    </aside>
  );
}

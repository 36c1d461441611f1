import { type ReactNode, useState } from "react";
import { Icon } from "../kit/Icon.tsx";
import { useStore } from "../state/store.ts";
import { EstimatorControls, UncertaintyControls } from "./EstimatorControls.tsx";
import { RolesPanel } from "./RolesPanel.tsx";
import { TestControls } from "./TestControls.tsx";

function Group({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <details className="rail-group" open>
      <summary>
        {title}
        <Icon name="chevron" />
      </summary>
      <div className="stack">{children}</div>
    </details>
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
        <Group title="Columns">
          <RolesPanel />
        </Group>
        <Group title="Estimator">
          <EstimatorControls />
        </Group>
        <Group title="Uncertainty">
          <UncertaintyControls />
        </Group>
        <Group title="Randomization test">
          <TestControls />
        </Group>
      </div>
    </aside>
  );
}

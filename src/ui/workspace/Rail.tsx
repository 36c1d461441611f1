import type { ReactNode } from "react";
import { SettingsRail } from "../kit/SettingsRail.tsx";
import { useStore } from "../state/store.ts";
import { EstimatorControls, UncertaintyControls } from "./EstimatorControls.tsx";
import { RolesPanel } from "./RolesPanel.tsx";
import { TestControls } from "./TestControls.tsx";

const GROUPS = [
  { title: "Columns", Controls: RolesPanel },
  { title: "Estimator", Controls: EstimatorControls },
  { title: "Uncertainty", Controls: UncertaintyControls },
  { title: "Randomization test", Controls: TestControls },
];

export function Rail(): ReactNode {
  const { outcome, factorA, factorB, layout } = useStore((state) => state.settings);
  return (
    <SettingsRail
      groups={GROUPS}
      summary={[outcome, ...(layout ? [layout] : [factorA, factorB])].filter(Boolean).join(" · ")}
    />
  );
}

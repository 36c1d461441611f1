import type { ReactNode } from "react";
import { SettingsRail } from "../kit/SettingsRail.tsx";
import type { Route } from "../state/routes.ts";
import { useStore } from "../state/store.ts";
import { EstimatorControls, estimatorActs, UncertaintyControls } from "./EstimatorControls.tsx";
import { RolesPanel } from "./RolesPanel.tsx";
import { TestControls } from "./TestControls.tsx";

const GROUPS = [
  { title: "Columns", Controls: RolesPanel },
  { title: "Estimator", Controls: EstimatorControls },
  { title: "Uncertainty", Controls: UncertaintyControls },
  { title: "Randomization test", Controls: TestControls },
];

/** The settings that act on this route's view of this design. */
export function Rail({ route }: { route: Route }): ReactNode {
  const hasEstimator = useStore(estimatorActs) && route.ignores !== "estimator";
  const groups = GROUPS.filter(({ Controls }) =>
    Controls === EstimatorControls ? hasEstimator : Controls !== TestControls || route.ignores !== "draws",
  );
  const { outcome, factorA, factorB, layout } = useStore((state) => state.settings);
  return (
    <SettingsRail
      groups={groups}
      summary={[outcome, ...(layout ? [layout] : [factorA, factorB])].filter(Boolean).join(" · ")}
    />
  );
}

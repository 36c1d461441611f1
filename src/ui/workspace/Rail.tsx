import type { ReactNode } from "react";
import { treatmentNames } from "../../design/roles/stated-roles.ts";
import { SettingsRail } from "../kit/SettingsRail.tsx";
import type { Route } from "../state/routes.ts";
import { useStore } from "../state/store.ts";
import { EstimateControls } from "./EstimateControls.tsx";
import { RolesPanel } from "./RolesPanel.tsx";
import { offersSeries, SeriesControls } from "./series/SeriesControls.tsx";
import { TestControls } from "./TestControls.tsx";

/** The settings that act on this route's view of this design. */
export function Rail({ route }: { route: Route }): ReactNode {
  const hasSeries = useStore(offersSeries);
  const groups = [
    { title: "Columns", Controls: RolesPanel, acts: true },
    { title: "Outcomes and groups", Controls: SeriesControls, acts: hasSeries },
    { title: "Estimates", Controls: EstimateControls, acts: true },
    { title: "Randomization test", Controls: TestControls, acts: true },
  ].filter(({ acts }) => acts);
  // What the overview is made of stands first beside it.
  if (route.needsSeries && hasSeries) groups.unshift(...groups.splice(1, 1));
  const settings = useStore((state) => state.settings);
  return (
    <SettingsRail
      groups={groups}
      summary={[settings.outcome, ...(settings.layout ? [settings.layout] : treatmentNames(settings))]
        .filter(Boolean)
        .join(" · ")}
    />
  );
}

import type { ReactNode } from "react";
import { parseNumber } from "../../../display/format.ts";
import { stagesOfPlan } from "../../../simulation/planning/plan.ts";
import { withShares } from "../../../simulation/planning/saturation.ts";
import { TextField } from "../../kit/TextField.tsx";
import { usePlan } from "../../state/planner-store.ts";
import { attempt, readList } from "./changes.ts";

/** Without the stray digits that scaling by 100 leaves. */
const tidy = (value: number): number => Number(value.toPrecision(10));

export function SharesField(): ReactNode {
  const settings = usePlan();
  const [[outer], [inner]] = stagesOfPlan(settings).map(({ factors }) => factors);
  function commit(text: string): string | undefined {
    const percents = readList(text).map((item) => parseNumber(item.replace(/\s*%$/, "")));
    if (!percents.every((percent): percent is number => percent !== null && percent >= 0 && percent <= 100))
      return "Enter percentages from 0 to 100, such as 0, 30, 70.";
    return attempt(
      withShares(
        settings,
        percents.map((percent) => tidy(percent / 100)),
      ),
    );
  }
  return (
    <TextField
      label="Treated, %"
      hint={`The share that gets ${inner.name} ${inner.levels[1]}, at each level of ${outer.name}. 0 makes a pure control.`}
      placeholder="Half at each"
      value={settings.shares.map((share) => tidy(100 * share)).join(", ")}
      onCommit={commit}
    />
  );
}

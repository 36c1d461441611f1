import { type ReactNode, useState } from "react";
import { variancesOf, whyNoMixed } from "../../../display/tables/mixed-tables.ts";
import { planLike } from "../../../simulation/planning/plan-like.ts";
import { Button } from "../../kit/Button.tsx";
import { Message } from "../../kit/Notes.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { usePlan } from "../../state/planner-store.ts";
import { useStore } from "../../state/store.ts";
import { problemOf } from "../../state/task.ts";

type Outcome = { tone: "info" | "warning"; text: string };

async function startFromData(): Promise<Outcome> {
  const { settings } = useStore.getState();
  const { analysis } = await ask((worker) => worker.classical(settings));
  const variances = variancesOf(analysis);
  const { plan, hasSds, caveats } = planLike(usePlan.getState(), analysis, variances);
  usePlan.setState(plan);
  if (hasSds && settings.covariates.length > 0)
    caveats.push("The SDs are what its covariates leave, so plan to measure those again.");
  const sds = hasSds
    ? "The SDs come from its mixed model. Each effect is set to one SD of the outcome: change it to what matters."
    : `Its SDs were not copied, so enter your own.${variances ? "" : ` ${whyNoMixed(analysis)}`}`;
  return { tone: hasSds && caveats.length === 0 ? "info" : "warning", text: [sds, ...caveats].join(" ") };
}

/** Offered while a valid experiment is open. */
export function FromData(): ReactNode {
  const fileName = useStore(({ source, design }) => (design.status === "ready" ? source?.name : undefined));
  const [outcome, setOutcome] = useState<Outcome | "working">();
  if (!fileName)
    return <p className="hint">Open an earlier experiment first, and you can start from its layout and variances.</p>;

  function start(): void {
    setOutcome("working");
    startFromData().then(setOutcome, (error) => setOutcome({ tone: "warning", text: problemOf(error).message }));
  }

  return (
    <>
      <Button className="from-data" onClick={start}>
        {outcome === "working" ? "Fitting the mixed model…" : `Start from ${fileName}`}
      </Button>
      <div role="status" className="notes">
        {typeof outcome === "object" && <Message tone={outcome.tone}>{outcome.text}</Message>}
      </div>
    </>
  );
}

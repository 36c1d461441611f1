import { type ReactNode, useState } from "react";
import type { Overview } from "../../../analysis/overview.ts";
import type { MixedModel } from "../../../estimation/model-based/result.ts";
import { MAX_REPLICATES, MAX_UNITS_PER_LEVEL, planFault } from "../../../simulation/planning/plan.ts";
import { Message } from "../../kit/Notes.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { type PlanSettings, usePlan } from "../../state/planner-store.ts";
import { useStore } from "../../state/store.ts";
import { problemOf } from "../../state/task.ts";

type Outcome = { tone: "info" | "warning"; text: string };

function planLike(design: Overview, { wholePlotVariance, residualVariance }: MixedModel): Partial<PlanSettings> {
  const { factorA, factorB, dimensions } = design;
  const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));
  const count = (value: number, least: number, most: number): number =>
    Math.min(most, Math.max(least, Math.round(value)));
  const effect = rounded(Math.sqrt(wholePlotVariance + residualVariance), 2);
  return {
    outcome: design.outcomeName,
    factorA: { name: factorA.name, levels: factorA.levels },
    factorB: { name: factorB.name, levels: factorB.levels },
    blocked: design.blocks !== null,
    replicates: count(dimensions.wholePlots / dimensions.levelsA, 2, MAX_REPLICATES),
    unitsPerLevel: count(dimensions.units / dimensions.groupSize.length, 1, MAX_UNITS_PER_LEVEL),
    wholePlotSd: rounded(Math.sqrt(wholePlotVariance), 3),
    unitSd: rounded(Math.sqrt(residualVariance), 3),
    effects: { A: effect, B: effect, AB: effect },
  };
}

async function startFromData(): Promise<Outcome> {
  const { settings } = useStore.getState();
  const design = await ask((worker) => worker.design(settings));
  const { mixed, mixedReason = "" } = await ask((worker) => worker.modelBased(settings));
  if (!mixed) return { tone: "warning", text: mixedReason };
  const change = planLike(design, mixed);
  const { wholePlotSd, unitSd, effects } = change;
  const fault = planFault({ ...usePlan.getState(), ...change });
  usePlan.setState(fault ? { wholePlotSd, unitSd, effects } : change);
  const caveats = [
    "The two SDs come from its mixed model. Each effect is set to one SD of the outcome: change it to what matters.",
    mixed.wholePlotVariance === 0 &&
      "Its whole-plot variance is estimated as 0, which is hopeful. Try a larger SD too.",
    fault && `Its layout was not copied. ${fault}`,
  ];
  return { tone: caveats.slice(1).some(Boolean) ? "warning" : "info", text: caveats.filter(Boolean).join(" ") };
}

/** Offered while a valid experiment is open. */
export function FromData(): ReactNode {
  const fileName = useStore(({ source, design }) => (design.status === "ready" ? source?.name : undefined));
  const [outcome, setOutcome] = useState<Outcome | "working">();
  if (!fileName) return <p className="hint">Open an earlier experiment first, and you can start from its variances.</p>;

  function start(): void {
    setOutcome("working");
    startFromData().then(setOutcome, (error) => setOutcome({ tone: "warning", text: problemOf(error).message }));
  }

  return (
    <>
      <button type="button" className="button from-data" onClick={start}>
        {outcome === "working" ? "Fitting the mixed model…" : `Start from ${fileName}`}
      </button>
      <div role="status" className="notes">
        {typeof outcome === "object" && <Message tone={outcome.tone}>{outcome.text}</Message>}
      </div>
    </>
  );
}

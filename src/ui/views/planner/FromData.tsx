import { type ReactNode, useState } from "react";
import type { DesignSummary } from "../../../analysis/result.ts";
import { listOf } from "../../../base/text.ts";
import { formatNumber } from "../../../display/format.ts";
import { variancesOf, whyNoMixed } from "../../../display/mixed-tables.ts";
import { MAX_REPLICATES, MAX_UNITS_PER_LEVEL, planFault } from "../../../simulation/planning/plan.ts";
import { Message } from "../../kit/Notes.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { type PlanSettings, usePlan } from "../../state/planner-store.ts";
import { useStore } from "../../state/store.ts";
import { problemOf } from "../../state/task.ts";

type Outcome = { tone: "info" | "warning"; text: string };

function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

function spreadsLike([wholePlot, unit]: number[]): Pick<PlanSettings, "wholePlotSd" | "unitSd" | "effects"> {
  const effect = rounded(Math.sqrt(wholePlot + unit), 2);
  return {
    wholePlotSd: rounded(Math.sqrt(wholePlot), 3),
    unitSd: rounded(Math.sqrt(unit), 3),
    effects: { A: effect, B: effect, AB: effect },
  };
}

/** The counts are rounded, so a few lost plots do not change them. */
function layoutLike({ outcome, factorA, factorB, blocks, wholePlots, units }: DesignSummary): Partial<PlanSettings> {
  const count = (value: number, least: number, most: number): number =>
    Math.min(most, Math.max(least, Math.round(value)));
  return {
    outcome,
    factorA: { name: factorA.name, levels: factorA.levels },
    factorB: { name: factorB.name, levels: factorB.levels },
    blocked: blocks !== null,
    replicates: count(wholePlots / factorA.levels.length, 2, MAX_REPLICATES),
    unitsPerLevel: count(units / wholePlots / factorB.levels.length, 1, MAX_UNITS_PER_LEVEL),
  };
}

async function startFromData(): Promise<Outcome> {
  const { settings } = useStore.getState();
  const { analysis } = await ask((worker) => worker.classical(settings));
  const { design, strata } = analysis;
  const variances = variancesOf(analysis);
  if (!variances) return { tone: "warning", text: whyNoMixed(analysis) };
  if (variances.length !== 2 || design.factors[0].stage === null) {
    const sds = strata.map(({ label }, at) => `${formatNumber(Math.sqrt(variances[at]))} for ${label}`);
    const text = `Nothing was copied: the planner sizes whole-plots that are split once, and this layout is ${design.layout}. Its SDs are ${listOf(sds, 12)}.`;
    return { tone: "warning", text };
  }
  const [spreads, layout] = [spreadsLike(variances), layoutLike(design)];
  const fault =
    design.factors.length > 2
      ? "The planner takes one factor on whole-plots and one inside them."
      : planFault({ ...usePlan.getState(), ...spreads, ...layout });
  usePlan.setState(fault ? spreads : { ...spreads, ...layout });
  const caveats = [
    "The two SDs come from its mixed model. Each effect is set to one SD of the outcome: change it to what matters.",
    variances[0] === 0 && "Its whole-plot variance is estimated as 0, which is hopeful. Try a larger SD too.",
    settings.covariates.length > 0 && "The SDs are what its covariates leave, so plan to measure those again.",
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

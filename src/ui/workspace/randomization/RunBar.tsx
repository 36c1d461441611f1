import type { ReactNode } from "react";
import { DEFAULT_SETTINGS } from "../../../analysis/settings/settings-table.ts";
import { MAX_DRAWS } from "../../../base/settings.ts";
import { formatCount } from "../../../base/text.ts";
import { formatRoundCount } from "../../../display/format.ts";
import type { TestSummary } from "../../../randomization/summary-types.ts";
import { Empty, Failed, Progress } from "../../kit/States.tsx";
import { resume, stopTest } from "../../state/pipeline.ts";
import { changeSettings, useStore } from "../../state/store.ts";
import { moreDraws, progressWords, scientific } from "./run-words.ts";
import "../../kit/run-bar.css";
import "./randomization.css";

function DesignLimits({ assignments, log10Assignments, smallestP, exact }: TestSummary): ReactNode {
  const [mantissa, exponent] = scientific(log10Assignments);
  return (
    <>
      The design allows{" "}
      {assignments !== null && assignments < 1e12 ? (
        formatCount(assignments)
      ) : (
        <>
          {mantissa} × 10<span className="visually-hidden"> to the power </span>
          <sup>{formatCount(exponent)}</sup>
        </>
      )}{" "}
      assignments. The smallest p that {exact ? "it" : "these draws"} can give is{" "}
      {smallestP.toLocaleString("en-US", { maximumSignificantDigits: 2 })}.
    </>
  );
}

/** The state of the randomization test, and the buttons that stop or extend it. */
export function RunBar(): ReactNode {
  const test = useStore((state) => state.test);
  const draws = useStore((state) => state.settings.draws);
  const { status, summary, problem } = test;
  if (draws === 0) {
    return (
      <Empty title="The randomization test is off">
        <button type="button" className="button" onClick={() => changeSettings({ draws: DEFAULT_SETTINGS.draws })}>
          Run {formatRoundCount(DEFAULT_SETTINGS.draws)} draws
        </button>
      </Empty>
    );
  }
  if (problem) return <Failed problem={problem} onRetry={resume} />;

  // With draws asked for, the test is idle only where there is nothing to redraw.
  if (status === "idle") return null;

  const assignments = summary?.assignments ?? Infinity;
  const more = moreDraws(draws);
  // One button throughout, so that the keyboard's focus stays on it.
  const action =
    status === "running"
      ? { label: "Stop", run: stopTest }
      : status === "stopped"
        ? { label: "Continue", run: resume }
        : !summary?.exact &&
          more > draws && {
            label: "More draws",
            title: `Go on to ${formatRoundCount(more)}`,
            run: () => changeSettings({ draws: more }),
          };
  return (
    <div className="run-bar" data-status={status}>
      <div className="run-progress">
        <strong>{progressWords(test)}</strong>
        <Progress
          label="Draws done"
          value={summary ? summary.draws / summary.target : status === "running" ? undefined : 0}
        />
      </div>
      <p className="hint">{summary && <DesignLimits {...summary} />}</p>
      <div className="row">
        {status === "done" && !summary?.exact && assignments <= MAX_DRAWS && (
          <button type="button" className="button" onClick={() => changeSettings({ draws: assignments })}>
            Make it exact
          </button>
        )}
        {action && (
          <button type="button" className="button" title={action.title} onClick={action.run}>
            {action.label}
          </button>
        )}
      </div>
      <span className="visually-hidden" role="status">
        {status === "running" ? "The randomization test is running." : `Randomization test: ${progressWords(test)}.`}
      </span>
    </div>
  );
}

import type { ReactNode } from "react";
import { DEFAULT_SETTINGS } from "../../../analysis/settings/settings-table.ts";
import { MAX_DRAWS } from "../../../base/settings.ts";
import { countOf, formatCount } from "../../../base/text.ts";
import { formatRoundCount } from "../../../display/format.ts";
import { Button, LinkButton } from "../../kit/Button.tsx";
import { Failed, Progress } from "../../kit/States.tsx";
import { resume, stopTest } from "../../state/pipeline.ts";
import { changeSettings, useStore } from "../../state/store.ts";
import { moreDraws, progressWords, scientific } from "./run-words.ts";
import "../../kit/run-bar.css";
import "./randomization.css";

export function DesignLimits(): ReactNode {
  const { status, summary, counting } = useStore((state) => state.test);
  if (!summary) return null;
  const { assignments, log10Assignments, smallestP, exact, draws } = summary;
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
      {counting && ` Until all are counted, each p is that of the ${countOf(draws, "random draw")} before.`}{" "}
      {status === "done" && !exact && assignments !== null && assignments <= MAX_DRAWS && (
        <LinkButton onClick={() => changeSettings({ draws: assignments })}>Make it exact</LinkButton>
      )}
    </>
  );
}

/** The state of the randomization test, and the buttons that stop or extend it. `brief` leaves out the limits. */
export function RunBar({ brief }: { brief?: boolean }): ReactNode {
  const test = useStore((state) => state.test);
  const draws = useStore((state) => state.settings.draws);
  const { status, summary, problem } = test;
  if (problem) return <Failed problem={problem} onRetry={resume} />;

  // With draws asked for, the test is idle only where there is nothing to redraw.
  if (status === "idle" && draws > 0) return null;

  const more = draws === 0 ? DEFAULT_SETTINGS.draws : moreDraws(draws);
  const latest = test.counting ?? summary;
  // One button throughout, so that the keyboard's focus stays on it.
  const action =
    status === "running"
      ? { label: "Stop", run: stopTest }
      : status === "stopped"
        ? { label: "Continue", run: resume }
        : !summary?.exact &&
          more > draws && {
            label: draws === 0 ? `Run ${formatRoundCount(more)} draws` : "More draws",
            title: `Go on to ${formatRoundCount(more)}`,
            run: () => changeSettings({ draws: more }),
          };
  return (
    <div className="row run-bar" data-status={status}>
      <div className="run-progress">
        <strong>{progressWords(test)}</strong>
        <Progress
          label="Draws done"
          value={latest ? latest.draws / latest.target : status === "running" ? undefined : 0}
        />
      </div>
      {!brief && (
        <p className="hint">
          <DesignLimits />
        </p>
      )}
      {action && (
        <Button title={action.title} onClick={action.run}>
          {action.label}
        </Button>
      )}
      <span className="visually-hidden" role="status">
        {status === "running" ? "The randomization test is running." : `Randomization test: ${progressWords(test)}.`}
      </span>
    </div>
  );
}

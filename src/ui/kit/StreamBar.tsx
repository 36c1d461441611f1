import type { ReactNode } from "react";
import { formatCount } from "../../base/text.ts";
import type { Stream } from "../state/use-stream.ts";
import { Button } from "./Button.tsx";
import { Failed, Progress } from "./States.tsx";
import "./run-bar.css";
import "./stream.css";

interface StreamBarProps {
  stream: Stream<unknown>;
  total: number;
  /** What is counted: "assignments". */
  noun: string;
  /** Gives the button something to do once the run is over. */
  onNewSeed: () => void;
  children?: ReactNode;
}

/** How far a simulation is, with the button that stops it. */
export function StreamBar({ stream, total, noun, onNewSeed, children }: StreamBarProps): ReactNode {
  const { status, progress, problem, stop, restart } = stream;
  if (problem) return <Failed problem={problem} onRetry={restart} />;
  const all = `${formatCount(total)} ${noun}`;
  const words =
    status === "done" ? all : `${status === "stopped" ? "Stopped at " : ""}${formatCount(progress * total)} of ${all}`;
  // One button throughout, so that the keyboard's focus stays on it.
  const [label, act] =
    status === "running" ? ["Stop", stop] : status === "stopped" ? ["Run again", restart] : ["Another seed", onNewSeed];
  return (
    <div className="row run-bar" data-status={status}>
      <div className="run-progress">
        <strong>{words}</strong>
        <Progress label={`Simulated ${noun}`} value={progress} />
      </div>
      <p className="hint">{children}</p>
      <Button onClick={act}>{label}</Button>
      <span className="visually-hidden" role="status">
        {status === "running" ? "The simulation is running." : `Simulation: ${words}.`}
      </span>
    </div>
  );
}

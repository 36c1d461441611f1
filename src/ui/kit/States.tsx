import type { ReactNode } from "react";
import type { Problem } from "../../base/note.ts";
import { latestValue, type Task, WORKER_FAILED } from "../state/task.ts";
import { Button } from "./Button.tsx";
import { Message } from "./Notes.tsx";

/** `value` runs from 0 to 1. Without it the bar only shows that work goes on. */
export function Progress({ label, value }: { label: string; value?: number }): ReactNode {
  return <progress className="progress" aria-label={label} value={value} />;
}

export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="state">
      <strong>{title}</strong>
      {children}
    </div>
  );
}

export function Working({ label, progress }: { label: string; progress?: number }): ReactNode {
  return (
    <div className="state working" role="status">
      <p>{label}…</p>
      <Progress label={label} value={progress} />
    </div>
  );
}

interface FailedProps {
  problem: Problem;
  /** Offered when the fault was not in the data or the settings. */
  onRetry?: () => void;
  /** Other ways out. */
  children?: ReactNode;
}

export function Failed({ problem, onRetry, children }: FailedProps): ReactNode {
  const actions = (
    <>
      {onRetry && problem.code === WORKER_FAILED && <Button onClick={onRetry}>Try again</Button>}
      {children}
    </>
  );
  return (
    <Message tone="problem" fixes={problem.fixes} actions={actions}>
      {problem.message}
    </Message>
  );
}

interface WithTaskProps<Value> {
  task: Task<Value>;
  /** What the work is: "Reading the table". */
  label: string;
  onRetry?: () => void;
  children: (value: Value) => ReactNode;
}

/** Shows a task in whichever state it is. A value that is being replaced stays in place, faded. */
export function WithTask<Value>({ task, label, onRetry, children }: WithTaskProps<Value>): ReactNode {
  if (task.status === "idle") return null;
  if (task.status === "failed") return <Failed problem={task.problem} onRetry={onRetry} />;
  const value = latestValue(task);
  const progress = task.status === "working" ? task.progress : undefined;
  if (value === undefined) return <Working label={label} progress={progress} />;
  const busy = task.status === "working";
  return (
    <div className="with-task" aria-busy={busy}>
      {busy && <Progress label={label} value={progress} />}
      <div>{children(value)}</div>
    </div>
  );
}

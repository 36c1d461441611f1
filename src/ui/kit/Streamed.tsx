import type { ReactNode } from "react";
import type { Task } from "../state/task.ts";
import type { Stream } from "../state/use-stream.ts";
import { Empty, WithTask } from "./States.tsx";

interface StreamedProps<Value> {
  stream: Stream<Value>;
  /** What the work is, until its first figures come. */
  label: string;
  children: (value: Value) => ReactNode;
}

/** Shows a stream's figures so far. Those of earlier settings stay in place, faded. A failure is the StreamBar's to tell. */
export function Streamed<Value>({ stream, label, children }: StreamedProps<Value>): ReactNode {
  const { status, value, stale } = stream;
  if (status !== "running" && value === undefined) return <Empty title="Nothing was simulated" />;
  const task: Task<Value> =
    stale || value === undefined ? { status: "working", previous: value } : { status: "ready", value };
  return (
    <WithTask task={task} label={label}>
      {children}
    </WithTask>
  );
}

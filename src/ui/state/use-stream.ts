import { useEffect, useState } from "react";
import type { Problem } from "../../base/note.ts";
import { latestValue } from "./task.ts";
import { type TaskContext, useTask } from "./use-task.ts";

/** A dragged slider passes through many values. Work starts only for one that stands this long. */
const SETTLE_MILLISECONDS = 60;

export interface Stream<Value> {
  status: "idle" | "running" | "stopped" | "done" | "failed";
  /** The latest figures. While `stale`, they are those of the settings before, so that a view keeps its shape. */
  value: Value | undefined;
  stale: boolean;
  /** From 0 to 1. */
  progress: number;
  problem?: Problem;
  stop: () => void;
  /** Starts again from the first repetition. */
  restart: () => void;
}

/** Seeded work that streams and can be stopped. It starts afresh whenever `input`, which must be plain data, changes. */
export function useStream<Input, Value>(
  input: Input,
  run: (input: Input, context: TaskContext<Value>) => Promise<Value>,
): Stream<Value> {
  const key = JSON.stringify(input);
  const [stopped, setStopped] = useState<{ key: string; value?: Value; progress: number }>();
  const halted = stopped?.key === key ? stopped : undefined;
  const [task, retry] = useTask<Value>(halted ? null : key, async (context) => {
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MILLISECONDS));
    context.signal.throwIfAborted();
    return run(input, context);
  });
  useEffect(() => setStopped((old) => (old?.key === key ? old : undefined)), [key]);

  const restart = (): void => {
    setStopped(undefined);
    retry();
  };
  if (halted)
    return { status: "stopped", value: halted.value, stale: false, progress: halted.progress, stop() {}, restart };
  const value = latestValue(task);
  const stale = task.status === "working" && task.progress === undefined;
  const progress = task.status === "working" ? (task.progress ?? 0) : Number(task.status === "ready");
  return {
    status: ({ idle: "idle", working: "running", ready: "done", failed: "failed" } as const)[task.status],
    value,
    stale,
    progress,
    problem: task.status === "failed" ? task.problem : undefined,
    stop: () => setStopped({ key, value: stale ? undefined : value, progress }),
    restart,
  };
}

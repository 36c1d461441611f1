import { useEffect, useEffectEvent, useState } from "react";
import { type Source, useStore } from "./store.ts";
import { IDLE, latestValue, problemOf, type Task } from "./task.ts";

export interface TaskContext<Value> {
  signal: AbortSignal;
  /** Tells how far the task is, from 0 to 1, and what it has so far. */
  report: (progress: number, partial?: Value) => void;
}

interface Outcome<Value> {
  key: string;
  source: Source | null;
  task: Task<Value>;
}

/**
 * Work that one view needs. It reruns when `key` or the open file changes, waits while `key` is null, and is aborted
 * when the view closes. The second value tries it again.
 *
 *     const [rows] = useTask(keyOf("table", settings), ({ signal }) => ask((worker) => worker.preview(settings, …), signal));
 */
export function useTask<Value>(
  key: string | null,
  task: (context: TaskContext<Value>) => Promise<Value>,
): [Task<Value>, () => void] {
  const source = useStore((state) => state.source);
  const [attempt, setAttempt] = useState(0);
  const [outcome, setOutcome] = useState<Outcome<Value>>();
  const run = useEffectEvent(task);
  const attemptKey = key === null ? null : `${attempt} ${key}`;

  useEffect(() => {
    if (attemptKey === null) return;
    const controller = new AbortController();
    const { signal } = controller;
    const show = (task: Task<Value>): void => {
      if (signal.aborted) return;
      setOutcome((old) => {
        const previous = old?.source === source ? latestValue(old.task) : undefined;
        const keeps = task.status === "working" && task.previous === undefined;
        return { key: attemptKey, source, task: keeps ? { ...task, previous } : task };
      });
    };
    run({ signal, report: (progress, previous) => show({ status: "working", progress, previous }) }).then(
      (value) => show({ status: "ready", value }),
      (error: unknown) => show({ status: "failed", problem: problemOf(error) }),
    );
    return () => controller.abort();
  }, [attemptKey, source]);

  const retry = (): void => setAttempt(attempt + 1);
  if (attemptKey === null) return [IDLE, retry];
  if (outcome?.source !== source) return [{ status: "working" }, retry];
  if (outcome.key === attemptKey) return [outcome.task, retry];
  return [{ status: "working", previous: latestValue(outcome.task) }, retry];
}

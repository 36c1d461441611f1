import { type Problem, Refusal } from "../../base/note.ts";

/** One step of derived work. While it is redone, `previous` lets a view keep its shape. */
export type Task<Value> =
  | { status: "idle" }
  | { status: "working"; progress?: number; previous?: Value }
  | { status: "ready"; value: Value }
  | { status: "failed"; problem: Problem };

export const IDLE = { status: "idle" } as const;

/** The code of a problem that is no fault of the data, so that trying again may help. */
export const WORKER_FAILED = "worker-failed";

export function readyValue<Value>(task: Task<Value>): Value | undefined {
  return task.status === "ready" ? task.value : undefined;
}

/** The value, or the one that is being replaced. */
export function latestValue<Value>(task: Task<Value>): Value | undefined {
  return task.status === "working" ? task.previous : readyValue(task);
}

export function working<Value>(task: Task<Value>): Task<Value> {
  return { status: "working", previous: latestValue(task) };
}

export function problemOf(error: unknown): Problem {
  if (error instanceof Refusal) return error.toProblem();
  const cause = (error instanceof Error ? error.message : String(error)).replace(/\.?$/, ".");
  return { code: WORKER_FAILED, message: `${cause} Your data and settings are kept.` };
}

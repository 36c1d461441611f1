import { afterEach, expect, test, vi } from "vitest";
import { Refusal } from "../base/note.ts";
import { PoolWorker, WorkerFailure } from "./pool-worker.ts";

const start = () => new PoolWorker(() => ({ compute: {}, terminate: () => {} }));

afterEach(() => {
  vi.useRealTimers();
});

test("a pause of the whole program does not end a worker", async () => {
  // However long the pause, each timer that fell due in it fires once, and before the worker's answer is heard.
  vi.useFakeTimers();
  const worker = start();
  let answer = (_) => {};
  const call = worker.call(() => new Promise((resolve) => (answer = resolve)));
  vi.setSystemTime(Date.now() + 3_600_000);
  vi.runOnlyPendingTimers();
  answer(7);
  expect([await call, worker.failure, vi.getTimerCount()]).toEqual([7, null, 0]);
});

test("a worker that is silent for a minute of running time is given up", async () => {
  vi.useFakeTimers();
  const worker = start();
  const call = worker.call(() => new Promise(() => {}));
  vi.advanceTimersByTime(59_000);
  expect(worker.failure).toBeNull();
  vi.advanceTimersByTime(1_000);
  await expect(call).rejects.toThrow(new WorkerFailure("it stopped answering"));
});

test("a refusal from a worker stays a refusal", async () => {
  const worker = start();
  const crossed = Object.assign(new Error("No SIMD."), { name: "Refusal" });
  await expect(worker.call(() => Promise.reject(crossed))).rejects.toBeInstanceOf(Refusal);
  expect(worker.failure).toBeNull();
});

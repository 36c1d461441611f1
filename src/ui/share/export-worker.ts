import { type Remote, wrap } from "comlink";
import type { DataFile } from "../../export/snapshot.ts";
import type { ExportWorker } from "../../workers/browser/export.worker.ts";
import type { Source } from "../state/store.ts";

/** Each job has a worker to itself, so that the memory of a large export is given back at once. */
export async function exporting<Value>(job: (worker: Remote<ExportWorker>) => Promise<Value>): Promise<Value> {
  const worker = new Worker(new URL("../../workers/browser/export.worker.ts", import.meta.url), { type: "module" });
  try {
    return await new Promise((resolve, reject) => {
      worker.addEventListener("error", () =>
        reject(new Error("A part of the app stopped, or could not be loaded. Try again.")),
      );
      job(wrap<ExportWorker>(worker)).then(resolve, reject);
    });
  } finally {
    worker.terminate();
  }
}

const hashes = new WeakMap<Source, string>();

export async function fileOf(source: Source): Promise<Required<DataFile>> {
  const sha256 = hashes.get(source) ?? (await exporting((worker) => worker.sha256Of(source.bytes)));
  hashes.set(source, sha256);
  return { name: source.name, size: source.bytes.length, sha256 };
}

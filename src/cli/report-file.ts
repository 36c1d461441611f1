import { stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { withModelBased } from "../analysis/analyses.ts";
import type { SchemeRequest } from "../analysis/estimate.ts";
import { designOverviewOf } from "../analysis/overview.ts";
import { Refusal } from "../base/note.ts";
import { sha256Of } from "../export/hash.ts";
import { reportHtml } from "../export/report/report.ts";
import type { FinishedAnalysis } from "../workers/node/run-analysis.ts";

function unwritable(path: string, cause: string): Refusal {
  return new Refusal("unwritable-file", `The report cannot be written to "${path}": ${cause}.`);
}

/** Comes before the draws, so that a slip in the path costs no long run, and never the data. */
export async function checkReportPath(path: string, dataPath: string): Promise<void> {
  const [target, folder, data] = await Promise.all(
    [path, dirname(path), dataPath].map((one) => stat(one).catch(() => null)),
  );
  if (path === "" || target?.isDirectory())
    throw unwritable(path, "that names no file. Give a name such as report.html");
  if (!folder?.isDirectory()) throw unwritable(path, "there is no such folder");
  if (target && target.ino === data?.ino && target.dev === data.dev)
    throw unwritable(path, "that is the data file. Give another name");
}

export async function writeReport(
  path: string,
  { name, bytes }: { name: string; bytes: Uint8Array },
  { analysis, settings, fitted, summary }: FinishedAnalysis,
  schemes: SchemeRequest[],
): Promise<void> {
  const file = { name, size: bytes.length, sha256: sha256Of(bytes) };
  const html = reportHtml({
    file,
    settings,
    schemes,
    analysis: settings.modelBased ? analysis : withModelBased(fitted, analysis),
    design: designOverviewOf(fitted),
    summary: summary ?? undefined,
  });
  await writeFile(path, html).catch(({ code, message }: NodeJS.ErrnoException) => {
    throw unwritable(path, code === "EACCES" ? "permission is denied" : message);
  });
}

// Hashing, packing and writing out a large table take seconds, which the page's own thread cannot spare.
import { expose } from "comlink";
import { sha256Of } from "../../export/hash.ts";
import { readLink, writeLink } from "../../export/link.ts";
import { readProject, writeProject } from "../../export/project.ts";
import { rScript, seriesScript } from "../../export/r/script.ts";
import { tidyCsv, tidySeriesCsv } from "../../export/tidy-data.ts";
import { writeReport } from "../write-report.ts";

const api = {
  sha256Of,
  readLink,
  writeLink,
  readProject,
  writeProject,
  writeReport,
  rScript,
  seriesScript,
  tidyCsv,
  tidySeriesCsv,
};

export type ExportWorker = typeof api;

expose(api);

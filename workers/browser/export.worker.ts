// Hashing, packing and writing out a large table take seconds, which the page's own thread cannot spare.
import { expose } from "comlink";
import { sha256Of } from "../../src/export/hash.ts";
import { readLink, writeLink } from "../../src/export/link.ts";
import { readProject, writeProject } from "../../src/export/project.ts";
import { rScript } from "../../src/export/r-script.ts";
import { reportHtml } from "../../src/export/report/report.ts";
import { tidyCsv } from "../../src/export/tidy-data.ts";

const api = { sha256Of, readLink, writeLink, readProject, writeProject, reportHtml, rScript, tidyCsv };

export type ExportWorker = typeof api;

expose(api);

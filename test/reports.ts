// Simulated tables that are easy to misread.
import { readdirSync, readFileSync } from "node:fs";

const FOLDER = "test/fixtures/reports";

export const REPORTS = readdirSync(FOLDER).flatMap((file) => (file.endsWith(".csv") ? [file.slice(0, -4)] : []));
export const reportText = (name) => readFileSync(`${FOLDER}/${name}.csv`, "utf8");

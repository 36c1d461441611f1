// The report's contrasts, each from the fit behind its term.
import { shownContrasts } from "../../display/tables/contrast-tables.ts";
import type { Content } from "./document.ts";
import { verdictWords } from "./findings.ts";
import type { Reported } from "./input.ts";
import { paragraph, remarks, section, table } from "./parts.ts";

export function contrastsSection({ analysis }: Reported): Content {
  const sets = shownContrasts(analysis).map((set) => [
    set.verdict && paragraph([`${set.label}: `, verdictWords(set.verdict)]),
    set.table && table(set.table),
    remarks(set.remarks),
  ]);
  return sets.length > 0 && section("Contrasts", sets);
}

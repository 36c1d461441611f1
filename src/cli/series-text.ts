import { memberLabel } from "../analysis/series/members.ts";
import type { Series } from "../analysis/series/result.ts";
import { countOf, listOf } from "../base/text.ts";
import { MISSING } from "../display/format.ts";
import { judgedP, overviewTitle } from "../display/tables/series-tables.ts";
import { type TableField, tableOf } from "../display/tables/table-model.ts";
import { printable } from "./messages.ts";
import { pText, withRemarks } from "./text-table.ts";

function heading({ outcomes, by, results }: Series): string {
  const groups = by.length > 0 ? `, in ${countOf(results.length / outcomes.length, "group")} by ${listOf(by)}` : "";
  const layouts = new Set(results.flatMap(({ analysis }) => analysis?.design.layout ?? []));
  return [countOf(outcomes.length, "outcome") + groups, `Layout: ${listOf([...layouts])}`].map(printable).join("\n");
}

function overviewText({ by, results, overview }: Series): string {
  const marked = (row: number, term: number): string => {
    const test = overview.tests[row][term];
    if (!test) return `${MISSING}   `;
    const stars = !test.found ? "" : test.words.startsWith("Strong") ? "**" : "*";
    return `${pText(judgedP(overview, test))} ${stars.padEnd(2)}`;
  };
  const table = tableOf(
    overviewTitle(overview),
    [...results.keys()],
    [
      { label: "Outcome", kind: "text", value: (row) => results[row].outcome },
      ...by.map(
        (name): TableField<number> => ({ label: name, kind: "text", value: (row) => results[row].group[name] }),
      ),
      ...overview.terms.map((label, at): TableField<number> => ({ label, kind: "p", value: (row) => marked(row, at) })),
    ],
  );
  const untested = overview.tests.flat().includes(null) ? `, ${MISSING} no test` : "";
  return withRemarks(table, [`** strong evidence, * some evidence${untested}. No mark does not mean no effect.`]);
}

/** The overview, what could not be analysed, and then the text of each analysis, where that was asked for. */
export function seriesText(series: Series, details: string[]): string {
  const { statement, falseDiscovery } = series.overview;
  const refused = series.results.flatMap((one) =>
    one.problem ? printable(`Not analysed: ${memberLabel(one)}. ${one.problem.message}`) : [],
  );
  const offer = falseDiscovery ? "" : " To allow for that, add --false-discovery.";
  const sections = [
    heading(series),
    overviewText(series),
    statement && statement + offer,
    refused.join("\n"),
    details.length === 0 && "For the effects and tables of each, add --tables.",
    ...details,
  ];
  return `${sections.filter(Boolean).join("\n\n")}\n`;
}

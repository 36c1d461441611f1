import { memberLabel, notesInSeries } from "../../analysis/series/members.ts";
import type { MemberResult, SeriesOverview, SeriesTest } from "../../analysis/series/result.ts";
import type { Note } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import { MISSING } from "../format.ts";
import { type TableField, type TableModel, type TableValue, tableOf } from "./table-model.ts";

/** The p that an overview judges by. */
export function judgedP({ falseDiscovery }: SeriesOverview, test: SeriesTest): number {
  return falseDiscovery ? test.pAdjusted : test.p;
}

export function overviewTitle({ falseDiscovery }: SeriesOverview): string {
  return falseDiscovery ? "Each term’s p, adjusted for false discoveries" : "Each term’s p";
}

function memberFields(results: MemberResult[], by: string[]): TableField<number>[] {
  return [
    { label: "Outcome", kind: "text", value: (row) => results[row].outcome },
    ...by.map((name): TableField<number> => ({ label: name, kind: "text", value: (row) => results[row].group[name] })),
  ];
}

/** Outcomes by terms, for print: the p that is judged by, with stars where the page has colours. */
export function markedOverviewTable(results: MemberResult[], overview: SeriesOverview): TableModel {
  const marked = (test: SeriesTest | null): TableValue => {
    const stars = test?.words.startsWith("Strong") ? "**" : "*";
    return test && { kind: "p", value: judgedP(overview, test), letters: test.found ? stars : "" };
  };
  const fields = overview.terms.map(
    (label, at): TableField<number> => ({ label, kind: "p", value: (row) => marked(overview.tests[row][at]) }),
  );
  const untested = overview.tests.flat().includes(null) ? `, ${MISSING} no test` : "";
  const named = memberFields(results, Object.keys(results[0].group));
  return {
    ...tableOf(overviewTitle(overview), [...results.keys()], [...named, ...fields]),
    note: `** strong evidence, * some evidence${untested}. No mark does not mean no effect.`,
  };
}

/** Outcomes by terms. Under the adjustment, each term has both its p-values. */
export function overviewTable(results: MemberResult[], by: string[], overview: SeriesOverview): TableModel {
  const { terms, tests, falseDiscovery } = overview;
  return tableOf(
    overviewTitle(overview),
    [...results.keys()],
    [
      ...memberFields(results, by),
      ...terms.flatMap((term, at): TableField<number>[] => [
        { label: term, kind: "p", value: (row) => tests[row][at]?.p },
        { label: `${term}, adjusted`, kind: "p", value: (row) => tests[row][at]?.pAdjusted, when: falseDiscovery },
      ]),
      {
        label: "Not analysed",
        kind: "text",
        value: (row) => results[row].problem?.message ?? "",
        when: results.some(({ problem }) => problem),
      },
    ],
  );
}

/** A warning for each analysis that was refused. */
export function refusalNotes(results: MemberResult[], nameOf: (result: MemberResult) => string = memberLabel): Note[] {
  return results.flatMap((result) => {
    const { problem } = result;
    return problem
      ? { ...problem, severity: "warning", message: `${nameOf(result)} is left out. ${problem.message}` }
      : [];
  });
}

/** Those of one analysis and of its schemes. */
export function notesOfMember({ analysis, outcome }: MemberResult, outcomes: Settings["outcomes"]): Note[] {
  if (!analysis) return [];
  const ofSchemes = analysis.results.flatMap((result) => ("error" in result ? [] : result.notes));
  const notes = notesInSeries([...analysis.notes, ...ofSchemes], outcomes);
  if (outcomes.length === 0) return notes;
  // A lost plot is missing from every outcome. Told once for each, it would bury the other warnings.
  return notes.map((note) =>
    note.code === "missing-outcome"
      ? { ...note, message: note.message.replace(`missing ${outcome}:`, "missing value:") }
      : note,
  );
}

/** Each message once: those that every analysis has, and the rest after the names of the analyses that have them. */
export function seriesNotes(results: MemberResult[], outcomes: Settings["outcomes"]): { shared: Note[]; own: Note[] } {
  const analysed = results.filter(({ analysis }) => analysis);
  const seen = new Map<string, { note: Note; labels: Set<string> }>();
  for (const result of analysed) {
    for (const note of notesOfMember(result, outcomes)) {
      const entry = seen.get(note.message) ?? { note, labels: new Set() };
      seen.set(note.message, entry);
      entry.labels.add(memberLabel(result));
    }
  }
  const all = [...seen.values()];
  return {
    shared: all.filter(({ labels }) => labels.size === analysed.length).map(({ note }) => note),
    own: all
      .filter(({ labels }) => labels.size < analysed.length)
      .map(({ note, labels }) => ({ ...note, message: `${listOf([...labels], 4)}: ${note.message}` })),
  };
}

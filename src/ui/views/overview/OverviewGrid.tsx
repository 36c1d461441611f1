import { type ReactNode, useState } from "react";
import { create } from "zustand";
import { groupLabel, memberLabel } from "../../../analysis/series/members.ts";
import type { SeriesPlan } from "../../../analysis/series/plan.ts";
import type { Member, MemberResult, SeriesOverview, SeriesTest } from "../../../analysis/series/result.ts";
import type { Note } from "../../../base/note.ts";
import type { Scale } from "../../../base/scale.ts";
import { countOf } from "../../../base/text.ts";
import { formatP, MISSING } from "../../../display/format.ts";
import { judgedP, notesOfMember, overviewTable, overviewTitle } from "../../../display/tables/series-tables.ts";
import { compareValues } from "../../../display/tables/table-model.ts";
import { LinkButton } from "../../kit/Button.tsx";
import { ExportMenu } from "../../kit/export/ExportMenu.tsx";
import { Icon } from "../../kit/Icon.tsx";
import { usePages } from "../../kit/Pager.tsx";
import { SearchBox } from "../../kit/SearchBox.tsx";
import { navigate } from "../../state/navigation.ts";
import { changeSettings, useStore } from "../../state/store.ts";
import "../../kit/table.css";

const PAGE_SIZE = 50;

/** The term that orders the rows. It outlasts a visit to one of them. */
const useSortedBy = create<string | null>(() => null);

interface GridProps {
  plan: SeriesPlan;
  results: MemberResult[];
  overview: SeriesOverview;
  /** The warnings that stand above the table, and so mark no row. */
  shared: Note[];
}

function open({ outcome, group }: Member): void {
  changeSettings({ outcome, group });
  navigate("results");
}

function TestCell({ test, overview }: { test: SeriesTest | null; overview: SeriesOverview }): ReactNode {
  if (!test) return <td title="No test. Open the row to see why.">{MISSING}</td>;
  const strength = !test.found ? "none" : test.words.startsWith("Strong") ? "strong" : "some";
  return (
    <td>
      <span className="p-mark" data-strength={strength} title={test.words}>
        {formatP(judgedP(overview, test))}
        <span className="visually-hidden">, {test.words}</span>
      </span>
    </td>
  );
}

function ScaleMark({ scale }: { scale?: Scale }): ReactNode {
  return scale && <span className="soft"> as {scale.counts ? `${scale.counts.family}s` : scale.label}</span>;
}

function Warnings({ result, shared }: { result: MemberResult; shared: Note[] }): ReactNode {
  const outcomes = useStore((state) => state.settings.outcomes);
  const messages = notesOfMember(result, outcomes)
    .filter(({ severity, message }) => severity === "warning" && !shared.some((one) => one.message === message))
    .map(({ message }) => message);
  return (
    <td className="text">
      {messages.length > 0 && (
        <span className="row-warning" title={messages.join("\n")}>
          <Icon name="warning" />
          <span className="visually-hidden">{countOf(messages.length, "warning")}:</span>
          <span className="clipped">{messages.join(" ")}</span>
        </span>
      )}
    </td>
  );
}

/** Outcomes by terms. A row is there from the start, and fills when its analysis is done. */
export function OverviewGrid({ plan, results, overview, shared }: GridProps): ReactNode {
  const sortedBy = useSortedBy();
  const [search, setSearch] = useState("");
  const { members, by } = plan;
  const { terms, tests } = overview;
  const isLong = members.length > PAGE_SIZE;
  const sought = isLong ? search.trim().toLowerCase() : "";
  const rows = [...members.keys()].filter((row) => memberLabel(members[row]).toLowerCase().includes(sought));
  const column = terms.indexOf(sortedBy ?? "");
  if (column >= 0) rows.sort((i, j) => compareValues(tests[i]?.[column]?.p, tests[j]?.[column]?.p, 1));
  const [shown, pager] = usePages(rows, PAGE_SIZE, "analyses");
  const title = overviewTitle(overview);

  function cellsOf(row: number): ReactNode {
    const result: MemberResult | undefined = results[row];
    if (!result?.analysis) {
      return (
        <td colSpan={terms.length + 1} className={result ? "text refused" : "text soft"}>
          {result ? `Not analysed. ${result.problem?.message}` : "Waiting"}
        </td>
      );
    }
    return (
      <>
        {terms.map((term, at) => (
          <TestCell key={term} test={tests[row][at]} overview={overview} />
        ))}
        <Warnings result={result} shared={shared} />
      </>
    );
  }

  return (
    <div className="stack data-table overview">
      <div className="data-table-head">
        <div className="row spread">
          <h3>{title}</h3>
          <p className="row hint" aria-hidden="true">
            <span className="p-mark" data-strength="strong">
              Strong evidence
            </span>
            <span className="p-mark" data-strength="some">
              Some evidence
            </span>
          </p>
          {isLong && (
            <SearchBox placeholder="Find a row" label="Find an analysis" value={search} onChange={setSearch} />
          )}
        </div>
        <ExportMenu title={title} table={() => overviewTable(results, by, overview)} />
      </div>
      <div className="table-scroll">
        <table aria-label={title}>
          <thead>
            <tr>
              <th scope="col" className="text">
                Outcome
              </th>
              {terms.map((term) => (
                <th key={term} scope="col" aria-sort={term === sortedBy ? "ascending" : undefined}>
                  <button
                    type="button"
                    title="Put the clearest first"
                    onClick={() => useSortedBy.setState(term === sortedBy ? null : term, true)}
                  >
                    {term}
                  </button>
                </th>
              ))}
              <th scope="col" className="text">
                <span className="visually-hidden">Warnings</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {shown.map((row) => (
              // The button in the row's heading serves the keyboard, and its click comes here.
              <tr key={row} onClick={() => open(members[row])}>
                <th scope="row" className="text">
                  <LinkButton>
                    {members[row].outcome}
                    <ScaleMark scale={results[row]?.analysis?.scale} />
                    {by.length > 0 && <span className="soft"> {groupLabel(members[row].group)}</span>}
                  </LinkButton>
                </th>
                {cellsOf(row)}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length === 0 && <p className="soft small">No row has “{search}”.</p>}
      {pager}
    </div>
  );
}

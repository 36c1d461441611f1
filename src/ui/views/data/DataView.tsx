import { type ReactNode, useMemo, useRef, useState } from "react";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import type { Note } from "../../../base/note.ts";
import { countOf } from "../../../base/text.ts";
import { designFacts } from "../../../display/words/layout-words.ts";
import type { FileSummary } from "../../../intake/describe-table.ts";
import { Button } from "../../kit/Button.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Failed, Progress } from "../../kit/States.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { resume } from "../../state/pipeline.ts";
import { useStore } from "../../state/store.ts";
import { latestValue, readyValue, type Task } from "../../state/task.ts";
import { useTask } from "../../state/use-task.ts";
import { GuessNotes, ReadingOffers } from "../../workspace/GuessNotes.tsx";
import { EditorHost } from "../../workspace/layout/EditorHost.tsx";
import { RolesPanel } from "../../workspace/RolesPanel.tsx";
import { ComputePanel } from "./ComputePanel.tsx";
import { FieldMap } from "./FieldMap.tsx";
import { GapsPanel } from "./GapsPanel.tsx";
import { LabelChoices, Levels } from "./Levels.tsx";
import { gravestFirst, type Remark, remarksOf } from "./marks.ts";
import { Preview, type Tour, tourOf } from "./Preview.tsx";
import { ReadingPanel } from "./ReadingPanel.tsx";
import { ReshapePanel } from "./ReshapePanel.tsx";
import "./data.css";

const NO_TOUR: Tour = { rows: [], at: 0, inFile: false };
/** The notes of the analysis that a look at the table may answer. */
const ABOUT_GAPS = /^(lost-plots|empty-cells|incomplete)/;

function useRemarks(): Remark[] {
  const table = useStore((state) => state.table);
  const design = useStore((state) => state.design);
  const analysis = useStore((state) => readyValue(state.analysis));
  return useMemo(() => {
    const from = (task: Task<{ notes: Note[] }>, inFile: boolean): Remark[] =>
      remarksOf(latestValue(task)?.notes ?? [], task.status === "failed" ? task.problem : undefined, inFile);
    const gaps = remarksOf(analysis?.notes.filter(({ code }) => ABOUT_GAPS.test(code)) ?? [], undefined, false);
    const all = gravestFirst([...from(design, false), ...gaps, ...from(table, true)]);
    return all.filter(
      ({ code, message }, at) =>
        code !== "layout-assumed" && all.findIndex((other) => other.message === message) === at,
    );
  }, [table, design, analysis]);
}

function RemarkMessage({ remark, onShow }: { remark: Remark; onShow: () => void }): ReactNode {
  const count = remark.place?.rows?.length ?? 0;
  const show = count > 0 && <Button onClick={onShow}>{count > 1 ? "Show the rows" : "Show the row"}</Button>;
  if (remark.tone === "problem") {
    return (
      <Failed problem={remark} onRetry={resume}>
        {show}
      </Failed>
    );
  }
  return (
    <Message tone={remark.tone} fixes={remark.fixes} actions={show}>
      {remark.message}
    </Message>
  );
}

function Heading(): ReactNode {
  const name = useStore((state) => state.source?.name);
  const table = useStore((state) => latestValue(state.table));
  const design = useStore((state) => latestValue(state.design));
  return (
    <div className="row spread">
      <div className="data-title">
        <h1>{name}</h1>
        <p className="soft small" role="status">
          {table && `${countOf(table.rowCount, "row")} · ${countOf(table.columns.length, "column")}`}
          {design &&
            ` · ${design.layout.isClassic ? `a valid split-plot of ${designFacts(design)[0]}` : designFacts(design).join(" · ")}`}
        </p>
      </div>
      {design && (
        <a className="button primary large" href="#/results">
          See the results
        </a>
      )}
    </div>
  );
}

function Panel({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="stack data-panel" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** The table as it was understood, what is wrong with it, and every choice that went into reading it. */
export function DataPage(): ReactNode {
  const settings = useStore((state) => state.settings);
  const task = useStore((state) => state.table);
  const design = useStore((state) => latestValue(state.design));
  const table = latestValue(task);
  const [fileTask] = useTask<FileSummary>(keyOf("table", settings), ({ signal }) =>
    ask((worker) => worker.file(settings), signal),
  );
  const file = latestValue(fileTask);
  const remarks = useRemarks();
  const grid = useRef<HTMLDivElement>(null);

  // A new problem is brought into view without being asked for.
  const problem = remarks.find(({ tone }) => tone === "problem");
  const [tour, setTour] = useState(NO_TOUR);
  const [followed, setFollowed] = useState<string>();
  if (problem?.message !== followed) {
    setFollowed(problem?.message);
    setTour(problem ? tourOf(problem) : NO_TOUR);
  }

  function show(remark: Remark): void {
    setTour(tourOf(remark));
    grid.current?.scrollIntoView({ block: "nearest" });
  }

  return (
    <div className="page data-view">
      <Heading />
      <div className="stack data-main">
        {remarks.length > 0 && (
          <div className="notes">
            {remarks.map((remark) => (
              <RemarkMessage key={remark.message} remark={remark} onShow={() => show(remark)} />
            ))}
          </div>
        )}
        <div ref={grid} className="data-grid" aria-busy={task.status === "working"}>
          {task.status === "working" && table && <Progress label="Reading the table" value={task.progress} />}
          <Preview file={file} remarks={remarks} tour={tour} onTour={setTour} />
        </div>
        <ReadingOffers />
        {task.status !== "failed" && <GuessNotes />}
        {design && table && <FieldMap columns={table.columns.map(({ name }) => name)} />}
        {design && <Levels design={design} />}
        <LabelChoices />
      </div>
      <aside className="data-side" aria-label="How the table is read">
        <Panel title="File">
          <ReadingPanel reading={table?.reading ?? file?.parsing ?? {}} />
        </Panel>
        {table && (
          <Panel title="Columns">
            <RolesPanel />
          </Panel>
        )}
        <Panel title="Shape of the table">
          <ReshapePanel table={table} />
        </Panel>
        <Panel title="Computed columns">
          <ComputePanel columns={table?.columns.map(({ name }) => name) ?? []} />
        </Panel>
        <Panel title="Gaps">
          <GapsPanel />
        </Panel>
      </aside>
      <EditorHost />
    </div>
  );
}

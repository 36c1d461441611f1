import type { ReactNode } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import { notesInSeries } from "../../../analysis/series/members.ts";
import type { Note } from "../../../base/note.ts";
import type { SchemeResult } from "../../../base/results.ts";
import { hasManyLevels } from "../../../display/charts/interaction.ts";
import { designBasedTables, effectsTable, isAllDesignBased, termsTable } from "../../../display/tables/term-tables.ts";
import { describeScheme } from "../../../display/words/scheme-words.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Notes } from "../../kit/Notes.tsx";
import { Disclosure, Section } from "../../kit/Section.tsx";
import { useTestedAnalysis } from "../../state/results.ts";
import { useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { GuessNotes } from "../../workspace/GuessNotes.tsx";
import { TestSection } from "../../workspace/randomization/TestSection.tsx";
import { type Analysed, WithAnalysis } from "../../workspace/WithAnalysis.tsx";
import { DesignFigure } from "./DesignFigure.tsx";
import { EffectsForest } from "./EffectsForest.tsx";
import { Findings } from "./Findings.tsx";
import { MeansFigure } from "./MeansFigure.tsx";
import { Method } from "./Method.tsx";
import { PanelsFigure } from "./PanelsFigure.tsx";
import { PlanFigure } from "./PlanFigure.tsx";
import "./results.css";

function SchemeBadge({ scheme, standing }: SchemeResult): ReactNode {
  return (
    <p className="row soft small">
      <GlossaryLink id="scheme">{describeScheme(scheme)}</GlossaryLink>
      <span className={standing === "neither" ? "badge warning" : "badge"}>
        {scheme} ·{" "}
        <GlossaryLink id={standing === "unbiased" ? "unbiased" : "consistent"}>
          {standing === "neither" ? "not consistent" : standing}
        </GlossaryLink>
      </span>
    </p>
  );
}

function DesignBasedTables({ analysis, title }: { analysis: Analysis; title?: string }): ReactNode {
  const notes = analysis.terms.flatMap(({ label, designBased }): Note[] =>
    designBased?.reason
      ? [{ code: "no-joint-test", severity: "info", message: `${label}: ${designBased.reason}` }]
      : [],
  );
  return (
    <>
      {designBasedTables(analysis, title).map((table) => (
        <DataTable key={table.title} table={table} />
      ))}
      <Notes notes={notes} />
    </>
  );
}

function Tables({ analysis }: Analysed): ReactNode {
  const tested = useTestedAnalysis(analysis);
  return (
    <>
      <DataTable table={termsTable(tested)} />
      {isAllDesignBased(analysis) ? (
        <DesignBasedTables analysis={tested} title="Effects" />
      ) : (
        <>
          <DataTable table={effectsTable(analysis)} />
          {analysis.terms.some(({ designBased }) => designBased) && (
            <Disclosure summary="The paper’s design-based estimates and tests">
              <DesignBasedTables analysis={tested} />
            </Disclosure>
          )}
        </>
      )}
    </>
  );
}

function Pictures(analysed: Analysed): ReactNode {
  const { design, result } = analysed;
  const { layout } = design;
  const isWide = layout.factors.length > 2 || hasManyLevels(design);
  return (
    <div className={isWide ? "stack" : "pair"}>
      {layout.isClassic && result ? <MeansFigure design={design} result={result} /> : <PanelsFigure {...analysed} />}
      {layout.isClassic ? <DesignFigure {...analysed} /> : <PlanFigure layout={layout} />}
    </div>
  );
}

function Results(analysed: Analysed): ReactNode {
  const { design, analysis, result } = analysed;
  const tableNotes = useStore((state) => latestValue(state.table)?.notes) ?? [];
  const outcomes = useStore((state) => state.settings.outcomes);
  const notes = notesInSeries([...(result?.notes ?? []), ...analysis.notes, ...design.notes, ...tableNotes], outcomes);
  const schemeLeads = analysis.terms.some(({ verdict }) => verdict.intervals === "design-based");
  const means = (
    <Section title="Means and design">
      <Pictures {...analysed} />
    </Section>
  );
  // With three factors or more, the plot of means is what makes the findings readable.
  const meansFirst = design.layout.factors.length > 2;
  return (
    <>
      <Section title="What the experiment shows" tools={result && schemeLeads && <SchemeBadge {...result} />}>
        <div className="notes">
          <GuessNotes />
          <Notes notes={notes.filter(({ severity }) => severity === "warning")} />
        </div>
        <div className="pair">
          <Findings {...analysed} />
          <EffectsForest {...analysed} />
        </div>
        <Notes notes={notes.filter(({ severity }) => severity === "info")} />
      </Section>
      {meansFirst && means}
      <TestSection {...analysed} />
      {!meansFirst && means}
      <Section title="All the numbers">
        <Tables {...analysed} />
        <Method {...analysed} />
      </Section>
    </>
  );
}

export function ResultsView(): ReactNode {
  return <WithAnalysis>{(analysed) => <Results {...analysed} />}</WithAnalysis>;
}

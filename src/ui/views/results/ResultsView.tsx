import { type ReactNode, useState } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import type { Note } from "../../../base/note.ts";
import { hasManyLevels } from "../../../display/charts/interaction.ts";
import { sideMeansOf } from "../../../display/tables/result-tables.ts";
import { designBasedTables, effectsTable, isAllDesignBased, termsTable } from "../../../display/tables/term-tables.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { Segmented } from "../../kit/Fields.tsx";
import { Notes } from "../../kit/Notes.tsx";
import { Part } from "../../kit/Part.tsx";
import { Disclosure, Section } from "../../kit/Section.tsx";
import { useNotes, useTestedAnalysis } from "../../state/results.ts";
import { useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { RunBar } from "../../workspace/randomization/RunBar.tsx";
import { SchemeControls } from "../../workspace/SchemeControls.tsx";
import { type Analysed, WithAnalysis } from "../../workspace/WithAnalysis.tsx";
import { BestSettings } from "./BestSettings.tsx";
import { CombinationsFigure } from "./CombinationsFigure.tsx";
import { DesignFigure } from "./DesignFigure.tsx";
import { DoseCurves } from "./DoseCurves.tsx";
import { EffectsForest } from "./EffectsForest.tsx";
import { Findings } from "./Findings.tsx";
import { Intervals } from "./Intervals.tsx";
import { MeansFigure } from "./MeansFigure.tsx";
import { Method } from "./Method.tsx";
import { PanelsFigure } from "./PanelsFigure.tsx";
import { PlanFigure } from "./PlanFigure.tsx";
import { SitesFigure } from "./SitesFigure.tsx";
import { hasPapersTest, isDrawn } from "./TermDraws.tsx";
import { TrialChecks } from "./TrialChecks.tsx";
import { TwoStage } from "./TwoStage.tsx";
import "./draws.css";
import "./results.css";

const TESTS = [
  { value: "verdict", label: "Verdict’s test" },
  { value: "paper", label: "Paper’s test" },
];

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
  const { design, analysis } = analysed;
  const { layout } = design;
  const means = sideMeansOf(design, analysis);
  const isWide = layout.factors.length > 2 || hasManyLevels(design);
  return (
    <>
      <div className={isWide ? "stack" : "pair"}>
        <EffectsForest {...analysed} />
        {means ? <MeansFigure {...analysed} means={means} /> : <PanelsFigure {...analysed} />}
      </div>
      <SitesFigure {...analysed} />
      <CombinationsFigure {...analysed} />
      {layout.isClassic ? <DesignFigure {...analysed} /> : <PlanFigure layout={layout} />}
    </>
  );
}

export function ResultsView(): ReactNode {
  const terms = useStore((state) => latestValue(state.analysis)?.terms) ?? [];
  // The control has a card.
  const remarks = useNotes("info").filter(({ code }) => code !== "outside-control");
  const [shown, show] = useState("verdict");
  const hasChoice = terms.some((term) => hasPapersTest(term) && term.verdict.lead !== "studentized");
  return (
    <div className="results">
      <SchemeControls>
        <div className="draw-controls">
          {hasChoice && <Segmented label="Histograms" value={shown} options={TESTS} onChange={show} />}
          {(terms.length === 0 || terms.some(isDrawn)) && <RunBar brief />}
        </div>
      </SchemeControls>
      <WithAnalysis>
        {(analysed) => (
          <>
            <section className="section" aria-label="What the experiment shows">
              <h2 className="visually-hidden">What the experiment shows</h2>
              <Findings {...analysed} papers={hasChoice && shown === "paper"} />
              <Notes notes={remarks} />
            </section>
            <DoseCurves />
            <BestSettings analysis={analysed.analysis} />
            <TwoStage analysis={analysed.analysis} />
            <TrialChecks analysis={analysed.analysis} />
            <Section title="Effects, means and design">
              <Pictures {...analysed} />
            </Section>
            <Part path="intervals">
              <Intervals {...analysed} />
            </Part>
            <Section title="All the numbers">
              <Tables {...analysed} />
              <Method {...analysed} />
            </Section>
          </>
        )}
      </WithAnalysis>
    </div>
  );
}

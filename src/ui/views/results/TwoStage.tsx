import { type ReactNode, useMemo } from "react";
import { simpleDraws } from "../../../analysis/clusters/redrawn.ts";
import type { Analysis } from "../../../analysis/result.ts";
import { saturationCaption, saturationChart, saturationTitle } from "../../../display/charts/saturation.ts";
import { twoStageMeansTable, twoStageTables } from "../../../display/tables/cluster-tables.ts";
import { evidenceBasis } from "../../../display/words/term-words.ts";
import { type KindInWords, twoStageInWords } from "../../../display/words/two-stage-words.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { Figure } from "../../kit/Figure.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Disclosure, Section } from "../../kit/Section.tsx";
import { useTestedAnalysis } from "../../state/results.ts";
import { useStore } from "../../state/store.ts";
import { Evidence } from "../../workspace/Evidence.tsx";
import { Histograms } from "../../workspace/randomization/Histograms.tsx";
import "./two-stage.css";

const ENTRIES = { direct: "direct-effect", spillover: "spillover", compliers: "compliers" } as const;

function Effects({ kind, title, meaning, findings, needsDraws }: KindInWords & { needsDraws: boolean }): ReactNode {
  return (
    <div className="simple-effects">
      <h3>
        <GlossaryLink id={ENTRIES[kind]}>{title}</GlossaryLink>
      </h3>
      <p className="hint">{meaning}</p>
      <ul>
        {findings.map(({ label, before, figure, after, interval, verdict }) => (
          <li key={label}>
            <p>
              {before} <strong>{figure}</strong> {after} <span className="soft interval">({interval}).</span>
            </p>
            {verdict && <Evidence {...verdict} basis={evidenceBasis(verdict)} needsDraws={needsDraws} />}
          </li>
        ))}
      </ul>
    </div>
  );
}

function Draws({ analysis }: { analysis: Analysis }): ReactNode {
  const summary = useStore((state) => state.test.summary);
  const tests = (["direct", "spillover"] as const).flatMap((kind) =>
    (analysis.twoStage?.[kind] ?? []).map(({ label }, at) => ({
      label,
      distribution: simpleDraws(analysis, summary, kind)[at],
    })),
  );
  return <Histograms tests={tests} />;
}

export function TwoStage({ analysis }: { analysis: Analysis }): ReactNode {
  const { twoStage, terms } = analysis;
  const tested = useTestedAnalysis(analysis);
  // The draws change no estimate, so they need not redraw the chart.
  const figure = useMemo(
    () =>
      twoStage && (
        <Figure
          title={saturationTitle(analysis)}
          chart={(look) => saturationChart(twoStage, analysis, look)}
          table={() => twoStageMeansTable(twoStage, analysis)}
          caption={saturationCaption(analysis)}
        />
      ),
    [analysis, twoStage],
  );
  if (!tested.twoStage) return null;
  const needsDraws = terms.some(({ verdict }) => verdict.lead !== "classical");
  return (
    <Section title="Direct and spillover effects">
      <div className="two-stage">
        <div className="stack">
          {twoStageInWords(tested).map((kind) => (
            <Effects key={kind.kind} {...kind} needsDraws={needsDraws} />
          ))}
        </div>
        {figure}
      </div>
      <Disclosure summary="Their numbers and randomization distributions">
        {twoStageTables(tested.twoStage, tested).map((table) => (
          <DataTable key={table.title} table={table} />
        ))}
        {tested.frt && <Draws analysis={analysis} />}
      </Disclosure>
    </Section>
  );
}

import { type ReactNode, useMemo } from "react";
import type { Overview } from "../../../analysis/pictures/overview.ts";
import type { Analysis } from "../../../analysis/result.ts";
import type { ContrastSet } from "../../../base/results.ts";
import { CONTRAST_PRESETS, type ContrastPreset } from "../../../base/settings.ts";
import { type ShownContrasts, shownContrasts } from "../../../display/tables/contrast-tables.ts";
import { estimatesTable, jointTable } from "../../../display/tables/result-tables.ts";
import { onScale } from "../../../display/words/scale-words.ts";
import { evidenceBasis } from "../../../display/words/term-words.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { Checkbox } from "../../kit/Fields.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Disclosure, Section } from "../../kit/Section.tsx";
import { schemeResultOf, useTestedAnalysis } from "../../state/results.ts";
import { changeSettings, useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { Evidence } from "../../workspace/Evidence.tsx";
import { ForestFigure } from "../../workspace/ForestFigure.tsx";
import { Histograms } from "../../workspace/randomization/Histograms.tsx";
import { type Analysed, WithAnalysis } from "../../workspace/WithAnalysis.tsx";
import { OwnContrasts } from "./OwnContrasts.tsx";
import "./contrasts.css";

function presetWords(preset: ContrastPreset, { sides: [outer, inner] }: Overview): { label: string; hint: string } {
  const [own, other] = preset.endsWith("-a") ? [outer.name, inner.name] : [inner.name, outer.name];
  if (preset.startsWith("simple")) return { label: `Simple effects of ${own}`, hint: `At each level of ${other}.` };
  if (preset.startsWith("pairs"))
    return { label: `All pairs of ${own}`, hint: inner.levels.length > 1 ? `Averaged over ${other}.` : "" };
  return { label: `Trend over ${own}`, hint: "For levels that are amounts." };
}

/** A trend needs one factor's amounts, and with no split there is no second side to compare. */
function isOffered(preset: ContrastPreset, { layout, sides: [, inner] }: Overview): boolean {
  if (inner.levels.length === 1 && preset !== "pairs-a" && preset !== "trend-a") return false;
  const isFirst = preset.endsWith("-a");
  return !preset.startsWith("trend") || layout.factors.filter(({ stage }) => !stage === isFirst).length === 1;
}

function Presets({ design }: { design: Overview }): ReactNode {
  const chosen = useStore((state) => state.settings.contrastSets);
  return (
    <fieldset className="presets">
      <legend className="visually-hidden">Ready-made sets</legend>
      {CONTRAST_PRESETS.filter((preset) => chosen.includes(preset) || isOffered(preset, design)).map((preset) => (
        <Checkbox
          key={preset}
          {...presetWords(preset, design)}
          checked={chosen.includes(preset)}
          onChange={(checked) =>
            changeSettings({ contrastSets: checked ? [...chosen, preset] : chosen.filter((other) => other !== preset) })
          }
        />
      ))}
    </fieldset>
  );
}

interface SetProps {
  shown: ShownContrasts;
  index: number;
  /** Without draws. */
  analysis: Analysis;
  paper?: ContrastSet;
}

function SetResults({ shown, index, analysis, paper }: SetProps): ReactNode {
  const { set, label, rows, table, verdict, remarks } = shown;
  const distributions = useStore((state) => state.test.summary?.contrasts[index]);
  const asked = analysis.contrasts.filter((row) => row.set === set);
  // The draws change no estimate, so they need not redraw the chart.
  const drawn = useMemo(() => shownContrasts(analysis)[index].rows, [analysis, index]);
  const evidence = verdict && <Evidence {...verdict} basis={evidenceBasis(verdict)} needsDraws />;
  return (
    <Section title={label} tools={evidence}>
      {/* The terms of a trend are in different units, so they cannot share an axis. */}
      {table && !set.startsWith("trend") && (
        <ForestFigure
          title="Size of each contrast"
          rows={drawn}
          axisTitle={`Difference in ${analysis.design.outcome}`}
          table={() => table}
          level={analysis.level}
        />
      )}
      {table && <DataTable table={table} hideTitle={!analysis.scale} />}
      <p className="hint">{remarks.join(" ")}</p>
      {rows.some(({ frt }) => frt) && (
        <Disclosure summary="Randomization distributions">
          <Histograms tests={asked.map((row, at) => ({ label: row.label, distribution: distributions?.[at] }))} />
        </Disclosure>
      )}
      {paper && (
        <Disclosure summary="The paper’s design-based estimates, and their joint test">
          <DataTable
            table={estimatesTable(onScale(`${label}, design-based`, analysis.scale), paper.rows, analysis.level)}
          />
          <DataTable table={jointTable([{ ...paper.joint, label: "All of these together" }])} hideTitle />
          {paper.joint.reason && <Message tone="info">{paper.joint.reason}</Message>}
        </Disclosure>
      )}
    </Section>
  );
}

function Results({ analysis }: Analysed): ReactNode {
  const tested = useTestedAnalysis(analysis);
  const [sets, ofPaper] = [shownContrasts(tested), schemeResultOf(tested)?.contrasts];
  return (
    sets.length > 0 && (
      <div className="contrast-sets">
        {sets.map((shown, index) => (
          <SetResults
            key={shown.set}
            shown={shown}
            index={index}
            analysis={analysis}
            paper={ofPaper?.find(({ set }) => set === shown.set)}
          />
        ))}
      </div>
    )
  );
}

export function ContrastsView(): ReactNode {
  const design = useStore((state) => latestValue(state.design));
  if (!design) return null;
  const lead =
    design.layout.factors.length > 2 ? " Here factors are taken together, so each level is a combination." : "";
  return (
    <div className="stack contrasts">
      <Section
        title="Ask your own questions"
        lead={`A contrast compares treatment means in a way that you choose. Tick a ready-made set, or write your own.${lead}`}
      >
        <Presets design={design} />
        <OwnContrasts key={JSON.stringify(design.sides.map(({ levels }) => levels))} sides={design.sides} />
      </Section>
      <WithAnalysis>{(analysed) => <Results {...analysed} />}</WithAnalysis>
    </div>
  );
}

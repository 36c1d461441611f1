import type { ReactNode } from "react";
import type { Overview } from "../../../analysis/pictures/overview.ts";
import { CONTRAST_PRESETS, type ContrastPreset } from "../../../base/settings.ts";
import { estimatesTable, jointTable } from "../../../display/tables/result-tables.ts";
import { onScale } from "../../../display/words/scale-words.ts";
import { verdictOf } from "../../../display/words/verdict.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { Checkbox } from "../../kit/Fields.tsx";
import { Message, Notes } from "../../kit/Notes.tsx";
import { Disclosure, Section } from "../../kit/Section.tsx";
import { Empty } from "../../kit/States.tsx";
import { useTestedResult } from "../../state/results.ts";
import { changeSettings, useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { Evidence } from "../../workspace/Evidence.tsx";
import { ForestFigure } from "../../workspace/ForestFigure.tsx";
import { NoSchemes } from "../../workspace/NoSchemes.tsx";
import { Histograms } from "../../workspace/randomization/Histograms.tsx";
import { RunBar } from "../../workspace/randomization/RunBar.tsx";
import { type Estimated, WithAnalysis } from "../../workspace/WithAnalysis.tsx";
import { OwnContrasts } from "./OwnContrasts.tsx";
import "./contrasts.css";

const UNTESTED = { words: "No joint test", found: false, basis: "" };

function presetWords(preset: ContrastPreset, { sides: [outer, inner] }: Overview): { label: string; hint: string } {
  const [own, other] = preset.endsWith("-a") ? [outer.name, inner.name] : [inner.name, outer.name];
  if (preset.startsWith("simple")) return { label: `Simple effects of ${own}`, hint: `At each level of ${other}.` };
  if (preset.startsWith("pairs"))
    return { label: `All pairs of ${own}`, hint: inner.levels.length > 1 ? `Averaged over ${other}.` : "" };
  return { label: `Trend over ${own}`, hint: "For levels that are amounts." };
}

/** A trend needs one factor's amounts, and with no split there is no second side to compare. */
function isOffered(preset: ContrastPreset, { layout, dimensions }: Overview): boolean {
  if (dimensions.levelsB === 1 && preset !== "pairs-a" && preset !== "trend-a") return false;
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

function SetResults({ design, analysis, result, index }: Estimated & { index: number }): ReactNode {
  const { set, label, rows, joint } = useTestedResult(analysis).contrasts[index];
  const distributions = useStore((state) => state.test.summary?.schemes[0]?.contrasts[index]);
  const verdict = verdictOf({ test: joint, rows, dimensions: design.dimensions, level: result.level });
  return (
    <Section title={label} tools={<Evidence {...(verdict ?? UNTESTED)} needsDraws />}>
      {/* The terms of a trend are in different units, so they cannot share an axis. */}
      {set.startsWith("trend") ? (
        <p className="soft small">
          The linear trend is the change in {design.outcomeName} for each unit of the factor. Any others show whether
          the line bends.
        </p>
      ) : (
        <ForestFigure
          title="Size of each contrast"
          rows={result.contrasts[index].rows}
          axisTitle={`Difference in ${design.outcomeName}`}
          table={() => estimatesTable(onScale("Size of each contrast", analysis.scale), rows, result.level)}
          level={result.level}
        />
      )}
      <DataTable
        table={estimatesTable(onScale(label, analysis.scale), rows, result.level)}
        hideTitle={!analysis.scale}
      />
      {rows.length > 1 && <DataTable table={jointTable([{ ...joint, label: "All of these together" }])} hideTitle />}
      {verdict?.caveat && <p className="hint">{verdict.caveat}</p>}
      {joint.reason && <Message tone="info">{joint.reason}</Message>}
      {distributions && (
        <Disclosure summary="Randomization distributions">
          <Histograms
            tests={[
              { label: "All together", distribution: rows.length > 1 ? distributions.joint : null },
              ...rows.map((row, place) => ({ label: row.label, distribution: distributions.rows[place] })),
            ]}
          />
        </Disclosure>
      )}
    </Section>
  );
}

function Results(analysed: Estimated): ReactNode {
  const { analysis, result } = analysed;
  if (result.contrasts.length === 0) {
    return (
      <Empty title="No contrasts yet">
        <p>
          Tick a ready-made set, or write your own. Each gets an estimate, an interval and a randomization test, singly
          and together.
        </p>
      </Empty>
    );
  }
  return (
    <div className="stack">
      <Notes notes={[...analysis.notes, ...result.notes].filter(({ severity }) => severity === "warning")} />
      <RunBar />
      <div className="contrast-sets">
        {result.contrasts.map(({ set }, index) => (
          <SetResults key={set} {...analysed} index={index} />
        ))}
      </div>
    </div>
  );
}

export function ContrastsView(): ReactNode {
  const design = useStore((state) => latestValue(state.design));
  const first = useStore((state) => latestValue(state.analysis)?.results[0]);
  if (!design) return null;
  if (first && "error" in first) {
    return (
      <Section title="Ask your own questions">
        <NoSchemes result={first}>Contrasts need the paper’s estimators.</NoSchemes>
        <p className="soft">
          The <a href="#/means">Means view</a> compares the levels of any factor in pairs, overall and within the
          others.
        </p>
      </Section>
    );
  }
  const lead =
    design.layout.factors.length > 2 ? " Here factors are taken together, so each level is a combination." : "";
  return (
    <div className="contrasts">
      <Section
        title="Ask your own questions"
        lead={`A contrast compares treatment means in a way that you choose.${lead}`}
      >
        <Presets design={design} />
        <OwnContrasts key={JSON.stringify(design.sides.map(({ levels }) => levels))} sides={design.sides} />
      </Section>
      <WithAnalysis>{({ result, ...rest }) => result && <Results {...rest} result={result} />}</WithAnalysis>
    </div>
  );
}

import { type ReactNode, useState } from "react";
import { type TwoStageTerm, termOf } from "../../../base/results.ts";
import { hasManyLevels } from "../../../display/charts/interaction.ts";
import { statedP } from "../../../display/format.ts";
import { estimatesTable, jointTable } from "../../../display/result-tables.ts";
import { describeScheme } from "../../../display/scheme-words.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { SelectField } from "../../kit/Fields.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Notes } from "../../kit/Notes.tsx";
import { Section } from "../../kit/Section.tsx";
import { useAnovaTests, useTestedResult } from "../../state/results.ts";
import { useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { FOREST_ROWS, ForestFigure } from "../../workspace/ForestFigure.tsx";
import { GuessNotes } from "../../workspace/GuessNotes.tsx";
import { TestSection } from "../../workspace/randomization/TestSection.tsx";
import { type Analysed, WithAnalysis } from "../../workspace/WithAnalysis.tsx";
import { DesignFigure } from "./DesignFigure.tsx";
import { Findings } from "./Findings.tsx";
import { MeansFigure } from "./MeansFigure.tsx";
import { Method } from "./Method.tsx";
import "./results.css";

function EffectsForest({ design, result }: Analysed): ReactNode {
  const [term, setTerm] = useState<TwoStageTerm>("B");
  const oneTerm = result.effects.length > FOREST_ROWS;
  const rows = result.effects
    .filter((effect) => !oneTerm || termOf(effect) === term)
    .map((effect) => ({
      ...effect,
      group: termOf(effect),
      level: effect.a === null ? undefined : design.factorA.levels.indexOf(effect.a),
    }));
  const options = result.joint.map((test) => ({ value: test.term, label: test.label }));
  return (
    <ForestFigure
      title="Size of each effect"
      rows={rows}
      outcome={design.outcomeName}
      level={result.level}
      tools={oneTerm && <SelectField inline label="Term" value={term} options={options} onChange={setTerm} />}
    />
  );
}

function Tables({ analysis }: Analysed): ReactNode {
  const { effects, joint, level } = useTestedResult(analysis);
  const anova = useAnovaTests();
  return (
    <>
      <DataTable table={estimatesTable("Effects", effects, level)} />
      <DataTable table={jointTable(joint)} />
      <Notes
        notes={joint.flatMap(({ term, label, reason }) =>
          reason
            ? [
                {
                  code: "no-joint-test",
                  severity: "info",
                  message: `${label}: ${reason}${anova?.[term] ? ` The randomization test of the ANOVA’s F, a test of the sharp null, gives ${statedP(anova[term].p)}.` : ""}`,
                },
              ]
            : [],
        )}
      />
    </>
  );
}

function Results(analysed: Analysed): ReactNode {
  const { design, analysis, result } = analysed;
  const tableNotes = useStore((state) => latestValue(state.table)?.notes) ?? [];

  const notes = [...result.notes, ...analysis.notes, ...design.notes, ...tableNotes];
  return (
    <>
      <Section
        title="What the experiment shows"
        tools={
          <p className="row soft small">
            <GlossaryLink id="scheme">{describeScheme(result.scheme)}</GlossaryLink>
            <span className={result.standing === "neither" ? "badge warning" : "badge"}>
              {result.scheme} ·{" "}
              <GlossaryLink id={result.standing === "unbiased" ? "unbiased" : "consistent"}>
                {result.standing === "neither" ? "not consistent" : result.standing}
              </GlossaryLink>
            </span>
          </p>
        }
      >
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
      <TestSection {...analysed} />
      <Section title="Means and design">
        <div className={hasManyLevels(design) ? "stack" : "pair"}>
          <MeansFigure {...analysed} />
          <DesignFigure {...analysed} />
        </div>
      </Section>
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

import { type ReactNode, useState } from "react";
import { listOf } from "../../../base/text.ts";
import { Segmented } from "../../kit/Fields.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Section } from "../../kit/Section.tsx";
import { useStore } from "../../state/store.ts";
import type { Analysed } from "../WithAnalysis.tsx";
import { Histograms } from "./Histograms.tsx";
import { KeepHeight } from "./KeepHeight.tsx";
import { RunBar } from "./RunBar.tsx";
import { SHARP_NULL_ONLY } from "./run-words.ts";

type Shown = "effects" | "joint";

function Distributions({ design, result, shown }: Analysed & { shown: Shown }): ReactNode {
  const summary = useStore((state) => state.test.summary);
  if (!summary) return null;
  const [distributions] = summary.schemes;
  const tests = result[shown].map(({ label }, index) => ({ label, distribution: distributions[shown][index] }));
  // Where blocks are too few for a studentized joint test, the ANOVA's F can still be redrawn.
  const standIns = result.joint.flatMap(({ term, label, statistic }) =>
    shown === "joint" && statistic === null && summary.anova[term]
      ? [{ term: label, label: `${label}, by F`, distribution: summary.anova[term] }]
      : [],
  );
  const untested = tests
    .filter(({ label, distribution }) => !distribution && !standIns.some(({ term }) => term === label))
    .map(({ label }) => label);
  const redrawn = { both: null, a: design.factorA.name, b: design.factorB.name }[summary.redraw];
  return (
    <>
      {untested.length < tests.length && <Histograms key={shown} tests={[...tests, ...standIns]} />}
      {standIns.length > 0 && (
        <Message tone="info">
          There are too few {design.blocks ? "blocks" : "whole-plots"} for a{" "}
          <GlossaryLink id="studentize">studentized</GlossaryLink>{" "}
          <GlossaryLink id="joint-test">joint test</GlossaryLink> of {listOf(standIns.map(({ term }) => term))}, so the
          ANOVA’s F is redrawn instead. {SHARP_NULL_ONLY}
        </Message>
      )}
      {untested.length > 0 && (
        <Message tone="info">
          Not tested: {listOf(untested, 4)}.{" "}
          {redrawn
            ? `Redrawing ${redrawn} alone tests only ${redrawn} and the interaction, where their statistics exist.`
            : "The data are too few, or vary too little, to give the statistic a standard error."}
        </Message>
      )}
    </>
  );
}

export function TestSection(analysed: Analysed): ReactNode {
  const [shown, setShown] = useState<Shown>("effects");
  const waiting = useStore(({ test }) => test.status === "running" && !test.summary);
  return (
    <Section
      title="Could chance alone have done this?"
      lead={
        <>
          The <GlossaryLink id="randomization-test">randomization test</GlossaryLink> deals the treatments out again,
          and counts the results as extreme as yours.
        </>
      }
      tools={
        <Segmented
          label="Tests shown"
          hideLabel
          value={shown}
          options={[
            { value: "effects", label: "Each effect" },
            { value: "joint", label: "Joint tests" },
          ]}
          onChange={setShown}
        />
      }
    >
      <RunBar />
      <KeepHeight waiting={waiting}>
        <Distributions {...analysed} shown={shown} />
      </KeepHeight>
    </Section>
  );
}

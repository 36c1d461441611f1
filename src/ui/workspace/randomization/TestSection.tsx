import { type ReactNode, useState } from "react";
import type { TermResult } from "../../../base/term-results.ts";
import { listOf } from "../../../base/text.ts";
import { type TestKind, termTests } from "../../../display/selection/term-tests.ts";
import { type Option, Segmented } from "../../kit/Fields.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Section } from "../../kit/Section.tsx";
import { useStore } from "../../state/store.ts";
import type { Analysed } from "../WithAnalysis.tsx";
import { Histograms } from "./Histograms.tsx";
import { KeepHeight } from "./KeepHeight.tsx";
import { RunBar } from "./RunBar.tsx";
import { SHARP_NULL_ONLY } from "./run-words.ts";

/** The kinds of test that some term has, without one that would only repeat the leading tests. */
function kindsOf(terms: TermResult[]): Option<TestKind>[] {
  const drawn = terms.filter(({ smallestP }) => smallestP !== null);
  const isExtra = (lead: "anova" | "studentized", has: (term: TermResult) => boolean): boolean =>
    drawn.some((term) => has(term) && term.verdict.lead !== lead);
  const kinds: (Option<TestKind> | false)[] = [
    drawn.some(({ verdict }) => verdict.lead !== "classical") && { value: "leading", label: "Verdicts" },
    isExtra("anova", ({ anova }) => anova?.f != null) && { value: "anova", label: "ANOVA’s F" },
    isExtra("studentized", ({ designBased }) => designBased?.statistic != null) && {
      value: "joint",
      label: "Studentized",
    },
    drawn.some(({ designBased }) => designBased) && { value: "effects", label: "Each effect" },
  ];
  return kinds.filter((kind) => kind !== false);
}

function whyUntested({ frtReason, verdict, anova, anovaReason, designBased }: TermResult, kind: TestKind): string {
  if (frtReason) return frtReason;
  if (kind === "leading" && verdict.lead === "classical") return "The classical test leads, and it needs no draws.";
  const ofF = kind === "anova" || (kind === "leading" && verdict.lead === "anova");
  return (
    (ofF ? (anova?.reason ?? anovaReason) : designBased?.reason) ??
    "The data are too few, or vary too little, to give the statistic a standard error."
  );
}

function Distributions({ terms, kind }: { terms: TermResult[]; kind: TestKind }): ReactNode {
  const summary = useStore((state) => state.test.summary);
  if (!summary) return null;
  const tests = termTests(terms, summary, kind);
  const untested = new Map<string, string[]>();
  for (const { label, term } of tests.filter(({ distribution }) => !distribution)) {
    const why = whyUntested(term, kind);
    untested.set(why, [...(untested.get(why) ?? []), label]);
  }
  return (
    <>
      {tests.some(({ distribution }) => distribution) && <Histograms key={kind} tests={tests} />}
      {kind === "anova" && <p className="hint">These redraw the ANOVA’s F. {SHARP_NULL_ONLY}</p>}
      {[...untested].map(([why, labels]) => (
        <Message key={why} tone="info">
          Not tested here: {listOf(labels, 4)}. {why}
        </Message>
      ))}
    </>
  );
}

export function TestSection({ analysis: { terms } }: Analysed): ReactNode {
  const [chosen, setChosen] = useState<TestKind>("leading");
  const waiting = useStore(({ test }) => test.status === "running" && !test.summary);
  const kinds = kindsOf(terms);
  const kind = (kinds.find(({ value }) => value === chosen) ?? kinds.at(0))?.value;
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
        kind &&
        kinds.length > 1 && (
          <Segmented label="Tests shown" hideLabel value={kind} options={kinds} onChange={setChosen} />
        )
      }
    >
      {kind ? (
        <>
          <RunBar />
          <KeepHeight waiting={waiting}>
            <Distributions terms={terms} kind={kind} />
          </KeepHeight>
        </>
      ) : (
        <Message tone="info">
          No term of this design has a randomization test.{" "}
          {[...new Set(terms.map((term) => whyUntested(term, "anova")))].slice(0, 3).join(" ")}
        </Message>
      )}
    </Section>
  );
}

import { type ReactNode, useMemo, useState } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import type { TermResult, TermVerdict } from "../../../base/term-results.ts";
import { formatCount, listOf } from "../../../base/text.ts";
import { formatPercent } from "../../../display/format.ts";
import { arrangeTerms, shownEffects } from "../../../display/selection/terms.ts";
import { prose, shareWords } from "../../../display/words/sentences.ts";
import {
  absentWords,
  aliasWords,
  evidenceBasis,
  foldWords,
  intervalSourceWords,
  largestSentences,
  poorSummaryWords,
  reasonWords,
  scopeWords,
  termGist,
  termPart,
  termSentences,
  termsByRemark,
  togetherWords,
} from "../../../display/words/term-words.ts";
import type { EntryId } from "../../help/entries.ts";
import { LinkButton } from "../../kit/Button.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Disclosure } from "../../kit/Section.tsx";
import { useSettledAnalysis, useTestedAnalysis } from "../../state/results.ts";
import { useStore } from "../../state/store.ts";
import { Evidence } from "../../workspace/Evidence.tsx";
import { LeadControl } from "../../workspace/LeadControl.tsx";
import { HistogramKey } from "../../workspace/randomization/Histograms.tsx";
import { DesignLimits } from "../../workspace/randomization/RunBar.tsx";
import type { Analysed } from "../../workspace/WithAnalysis.tsx";
import { ControlFinding } from "./ControlFinding.tsx";
import { EffectDraws, hasPapersTest, isDrawn, TermDraws } from "./TermDraws.tsx";

const MOST_SENTENCES = 3;
const WHEN_SHORTENED = 2;
const ENTRIES: Record<string, EntryId | undefined> = {
  "whole-plot factor": "whole-plot",
  "sub-plot factor": "sub-plot",
  "main effect": "effect",
  interaction: "interaction",
  "three-way interaction": "interaction",
  "higher interaction": "interaction",
};

function Sentences({ term, analysis }: { term: TermResult; analysis: Analysis }): ReactNode {
  const [all, setAll] = useState(false);
  const sentences = useMemo(() => termSentences(term, analysis), [term, analysis]);
  const long = sentences.length > MOST_SENTENCES;
  if (sentences.length === 0) return null;
  return (
    <>
      <ul>
        {(long && !all ? largestSentences(sentences, WHEN_SHORTENED) : sentences).map(
          ({ label, before, figure, after, interval }) => (
            <li key={label}>
              {before} <strong>{figure}</strong> {after} <span className="soft interval">({interval}).</span>
            </li>
          ),
        )}
      </ul>
      {long && (
        <p className="soft small">
          {!all && `The largest ${WHEN_SHORTENED} of ${formatCount(sentences.length)}. `}
          <LinkButton onClick={() => setAll(!all)}>{all ? "Show only the largest" : "Show all"}</LinkButton>
        </p>
      )}
    </>
  );
}

/** Only the verdict follows the draws. The lines under it wait for their end, or the cards would jump. */
function Finding({ settled, at, live }: { settled: Analysis; at: number; live: TermResult }): ReactNode {
  const term = settled.terms[at];
  const { verdict } = live;
  const part = termPart(term, settled);
  const entry = ENTRIES[part];
  const [gist, poor] = [termGist(term, settled), prose([aliasWords(term), poorSummaryWords(term, settled)])];
  const { caveat } = term.verdict;
  const absent = absentWords(term, settled);
  const hints = [
    togetherWords(term),
    absent,
    (absent || !settled.control) && term.mixed && term.mixedReason,
    caveat && !absent?.includes(caveat) && caveat,
  ];
  return (
    <div className="finding-words">
      <div className="row spread">
        <h3>
          {term.label} <span className="soft">{entry ? <GlossaryLink id={entry}>{part}</GlossaryLink> : part}</span>
        </h3>
        <Evidence {...verdict} basis={evidenceBasis(verdict)} needsDraws={verdict.lead !== "classical"} />
      </div>
      {gist && <p className="gist">{gist}</p>}
      <Sentences term={term} analysis={settled} />
      {poor && <p className="poor-summary small">{poor}</p>}
      {hints.map(
        (hint) =>
          hint && (
            <p key={hint} className="hint">
              {hint}
            </p>
          ),
      )}
    </div>
  );
}

function Reasons({ terms }: Analysis): ReactNode {
  const isDrawing = useStore((state) => state.test.status === "running");
  const reasonOf = (verdict: TermVerdict): string => (isDrawing ? verdict.reason : reasonWords(verdict));
  return (
    <Disclosure summary="Which tests these are, and why">
      {termsByRemark(terms, ({ verdict }) => reasonOf(verdict)).map(([reason, labels]) => (
        <p key={reason} className="small">
          <b>{labels.length === terms.length ? "Every term" : listOf(labels)}.</b> {reason}
        </p>
      ))}
      <div className="lead-control">
        <LeadControl />
      </div>
    </Disclosure>
  );
}

function NothingTested({ terms, anova }: Analysis): ReactNode {
  return (
    <div className="stack findings">
      <p>
        <strong>No term can be tested.</strong>{" "}
        {[...new Set(terms.map(({ verdict }) => verdict.caveat))].slice(0, 3).join(" ")}
      </p>
      {anova && (
        <p>
          The <a href="#/anova">ANOVA view</a> still shows which effects stand out, and the means are drawn below.
        </p>
      )}
    </div>
  );
}

/** The answer in words: a verdict on each term, a sentence for each of its effects, and its draws beside them. */
export function Findings({ design, analysis, papers }: Analysed & { papers: boolean }): ReactNode {
  const hasDraws = useStore(({ settings }) => settings.draws > 0) && analysis.terms.some(isDrawn);
  const [live, settled] = [useTestedAnalysis(analysis), useSettledAnalysis(analysis)];
  const { leading, rest } = arrangeTerms(settled.terms, arrangeTerms(analysis.terms).leading);
  const sources = useMemo(() => intervalSourceWords(analysis.terms), [analysis]);
  const others = analysis.design.factors.length - 1;
  const isUntested = analysis.terms.every((term) => term.verdict.p === null && shownEffects(term).length === 0);
  if (isUntested) return <NothingTested {...analysis} />;
  const card = (at: number): ReactNode => (
    <div key={analysis.terms[at].label} className="finding">
      <Finding settled={settled} at={at} live={live.terms[at]} />
      {hasDraws && (
        <div className="stack finding-draws">
          <TermDraws term={analysis.terms[at]} at={at} papers={papers} />
        </div>
      )}
    </div>
  );
  return (
    <div className="stack findings">
      <ControlFinding {...analysis} />
      {leading.map(card)}
      {rest.length > 0 && (
        <Disclosure summary={foldWords(rest.map((at) => settled.terms[at]))}>{rest.map(card)}</Disclosure>
      )}
      {hasDraws && (
        <div className="stack finding-key">
          <HistogramKey />
          <p className="hint">
            The <GlossaryLink id="randomization-test">randomization test</GlossaryLink> deals the treatments out again,
            and counts the results as extreme as yours. <DesignLimits />
          </p>
        </div>
      )}
      <p className="hint">
        {shareWords(design)}
        {scopeWords(analysis.terms)}
        {sources && (
          <>
            Brackets hold {formatPercent(analysis.level)}{" "}
            <GlossaryLink id="confidence-interval">intervals</GlossaryLink>, from {sources}.{" "}
          </>
        )}
        {others > 0 && (
          <>
            A factor’s <GlossaryLink id="effect">effects</GlossaryLink> are averaged over the other{" "}
            {others > 1 ? "factors" : "factor"}.{" "}
          </>
        )}
        {analysis.design.factors.some(({ amount }) => amount) && "An amount stands at the middle of its range. "}
        “No clear evidence” does not mean no effect. To compare with another level, open Baselines in the settings.
      </p>
      <Reasons {...live} />
      {hasDraws && analysis.terms.some(hasPapersTest) && (
        <Disclosure summary="The paper’s test of each single effect">
          <EffectDraws terms={analysis.terms} />
        </Disclosure>
      )}
    </div>
  );
}

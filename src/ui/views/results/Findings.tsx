import { type ReactNode, useState } from "react";
import { type Effect, type TermTest, termOf } from "../../../base/results.ts";
import { formatCount } from "../../../base/text.ts";
import { decimalsFor, formatPercent } from "../../../display/format.ts";
import { effectSentence, intervalWords, shareWords, TERM_PARTS } from "../../../display/sentences.ts";
import { verdictOf } from "../../../display/verdict.ts";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { useAnovaTests, useTestedResult } from "../../state/results.ts";
import { Evidence } from "../../workspace/Evidence.tsx";
import type { Analysed } from "../../workspace/WithAnalysis.tsx";

const MOST_SENTENCES = 3;
const WHEN_SHORTENED = 2;
const ENTRIES = { A: "whole-plot", B: "sub-plot", AB: "interaction" } as const;

function Sentences({ effects, design, result }: Analysed & { effects: Effect[] }): ReactNode {
  const [all, setAll] = useState(false);
  const decimals = decimalsFor(
    result.effects.map(({ se }) => se),
    2,
  );
  const long = effects.length > MOST_SENTENCES;
  const shown =
    long && !all
      ? effects.toSorted((x, y) => Math.abs(y.estimate) - Math.abs(x.estimate)).slice(0, WHEN_SHORTENED)
      : effects;
  return (
    <>
      <ul>
        {shown.map((effect) => {
          const { before, figure, after } = effectSentence(effect, design, decimals);
          return (
            <li key={effect.label}>
              {before} <strong>{figure}</strong> {after}{" "}
              <span className="soft interval">({intervalWords(effect.ci, decimals)})</span>.
            </li>
          );
        })}
      </ul>
      {long && (
        <p className="soft small">
          {!all && `The largest ${WHEN_SHORTENED} of ${formatCount(effects.length)}. `}
          <button type="button" className="link" onClick={() => setAll(!all)}>
            {all ? "Show only the largest" : "Show all"}
          </button>
        </p>
      )}
    </>
  );
}

function Finding({ test, rows, ...analysed }: Analysed & { test: TermTest; rows: Effect[] }): ReactNode {
  const anovaP = useAnovaTests()?.[test.term]?.p;
  const question = { test, rows, anovaP, dimensions: analysed.design.dimensions, level: analysed.result.level };
  const caveat = verdictOf(question)?.caveat;
  return (
    <div>
      <div className="row spread">
        <h3>
          {test.label}{" "}
          <span className="soft">
            <GlossaryLink id={ENTRIES[test.term]}>{TERM_PARTS[test.term]}</GlossaryLink>
          </span>
        </h3>
        <Evidence {...question} />
      </div>
      <Sentences {...analysed} effects={rows} />
      {caveat && <p className="hint">{caveat}</p>}
    </div>
  );
}

/** The answer in words: a verdict on each term, and a sentence for each of its effects. */
export function Findings(analysed: Analysed): ReactNode {
  const { joint, effects, level } = useTestedResult(analysed.analysis);
  return (
    <div className="findings">
      {joint.map((test) => (
        <Finding
          key={test.term}
          {...analysed}
          test={test}
          rows={effects.filter((effect) => termOf(effect) === test.term)}
        />
      ))}
      <p className="hint">
        {shareWords(analysed.design)}
        Brackets hold the {formatPercent(level)} <GlossaryLink id="confidence-interval">interval</GlossaryLink> of each
        difference. A factor’s <GlossaryLink id="effect">effects</GlossaryLink> are averaged over the other factor. “No
        clear evidence” does not mean no effect. To compare with another level, open Baselines in the settings.
      </p>
    </div>
  );
}

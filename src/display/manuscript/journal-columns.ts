// What one analysis puts in its column of the journal's table.

import { estimatedSchemes } from "../../analysis/clusters/specifications.ts";
import type { Analysis } from "../../analysis/result.ts";
import type { SchemeResult } from "../../base/results.ts";
import type { Source, TermEffect, TermResult } from "../../base/term-results.ts";
import { covariatesIn } from "../../design/roles/accounts.ts";
import { parseScheme } from "../../estimation/design-based/scheme.ts";
import { KIND_TITLES, KINDS } from "../words/two-stage-words.ts";

export interface JournalEffect {
  heading: string;
  label: string;
  estimate: number;
  se: number | null;
  /** Of the randomization test. */
  p: number | undefined;
}

/** Of a yes-or-no outcome, in percentage points. */
export interface JournalColumn {
  outcome: string;
  analysis: Analysis;
  effects: JournalEffect[];
  sources: Source[];
  /** Absent where a model gives all the numbers. */
  scheme: SchemeResult | undefined;
  controlMean: number | null;
  hasCovariates: boolean;
  hasSize: boolean;
}

/** An effect's own draws are of the paper's estimate. Beside a model's, only its term's test of that one effect fits. */
function randomizationP({ verdict, effects }: TermResult, { frt }: TermEffect): number | undefined {
  if (verdict.source === "design-based") return frt?.p;
  return effects.length === 1 && verdict.basis.includes("randomization") ? (verdict.p ?? undefined) : undefined;
}

function effectsOf({ twoStage, terms }: Analysis): JournalEffect[] {
  if (twoStage)
    return KINDS.flatMap((kind) =>
      (twoStage[kind] ?? []).map(({ label, estimate, se, frt }) => ({
        heading: KIND_TITLES[kind],
        label,
        estimate,
        se,
        p: frt?.p,
      })),
    );
  return terms.flatMap((term) =>
    term.effects.flatMap((effect) => {
      if (!effect.reported) return [];
      const heading = Object.keys(effect.baselines).length > 1 ? "Interactions" : "Main effects";
      const { estimate, se } = effect.reported;
      return { heading, label: effect.label, estimate, se, p: randomizationP(term, effect) };
    }),
  );
}

function controlMeanOf({ twoStage, cellMeans, design }: Analysis, scheme: SchemeResult | undefined): number | null {
  const means: { levels: Record<string, string>; estimate: number | null }[] = twoStage?.means ?? cellMeans ?? [];
  const control =
    means.find(({ levels }) => design.factors.every(({ name, baseline }) => levels[name] === baseline)) ??
    scheme?.means.find(({ a, b }) => a === design.factorA.baseline && b === design.factorB.baseline);
  return control?.estimate ?? null;
}

export function journalColumn(outcome: string, analysis: Analysis): JournalColumn {
  const { twoStage, terms, columns } = analysis;
  const sources = twoStage ? [twoStage.source] : [...new Set(terms.map(({ verdict }) => verdict.source))];
  const scheme = sources.includes("design-based") ? estimatedSchemes(analysis)[0] : undefined;
  const parts = scheme && parseScheme(scheme.scheme);
  const [times, control] = [analysis.design.yesNo ? 100 : 1, controlMeanOf(analysis, scheme)];
  return {
    outcome,
    analysis,
    effects: effectsOf(analysis).map((one) => ({
      ...one,
      estimate: times * one.estimate,
      se: one.se && times * one.se,
    })),
    sources,
    scheme,
    controlMean: control && times * control,
    hasCovariates: parts ? parts.covariates : covariatesIn(columns).length > 0,
    hasSize: Boolean(parts?.size && scheme?.adjustedFor.includes("whole-plot size")),
  };
}

import type { ReactNode } from "react";
import type { SchemeResult } from "../../base/results.ts";
import { FITS, type FitKind } from "../../base/settings.ts";
import { describeScheme } from "../../display/words/scheme-words.ts";
import { parseScheme, schemeName } from "../../estimation/design-based/scheme.ts";
import { Checkbox, Segmented } from "../kit/Fields.tsx";
import { GlossaryLink } from "../kit/GlossaryLink.tsx";
import { schemeResultOf } from "../state/results.ts";
import { changeSettings, type State, useStore } from "../state/store.ts";
import { latestValue } from "../state/task.ts";

import "./scheme-controls.css";

const FIT_HINTS: Record<FitKind, ReactNode> = {
  ols: (
    <>
      <GlossaryLink id="ols">Ordinary least squares</GlossaryLink>: plain means of the units. Safe only when whole-plots
      are <GlossaryLink id="uniform">all alike</GlossaryLink> in size and split.
    </>
  ),
  wls: (
    <>
      Weighted least squares: means that allow for unequal groups (the{" "}
      <GlossaryLink id="hajek">Hajek estimator</GlossaryLink>). A safe choice.
    </>
  ),
  ag: (
    <>
      Aggregates: one total for each part of a whole-plot (the{" "}
      <GlossaryLink id="horvitz-thompson">Horvitz–Thompson estimator</GlossaryLink>). Noisy when sizes differ, unless
      adjusted for size.
    </>
  ),
};

const FORM_HINTS = {
  F: (
    <>
      <GlossaryLink id="specification">One slope</GlossaryLink> for each covariate. Steadier with few whole-plots.
    </>
  ),
  L: (
    <>
      <GlossaryLink id="specification">A slope in every treatment combination</GlossaryLink>. Sharper with many
      whole-plots.
    </>
  ),
};

/** Where the paper's schemes do not apply, their settings would change nothing. */
export function hasSchemes({ analysis }: State): boolean {
  return !latestValue(analysis)?.results.some((result) => "error" in result);
}

export function schemeLeads({ analysis }: State): boolean {
  return latestValue(analysis)?.terms.some(({ verdict }) => verdict.source === "design-based") ?? true;
}

function SchemeBadge({ scheme, standing }: SchemeResult): ReactNode {
  return (
    <span className={standing === "neither" ? "badge warning" : "badge"} title={describeScheme(scheme)}>
      <GlossaryLink id="scheme">{scheme}</GlossaryLink> ·{" "}
      <GlossaryLink id={standing === "unbiased" ? "unbiased" : "consistent"}>
        {standing === "neither" ? "not consistent" : standing}
      </GlossaryLink>
    </span>
  );
}

/** The paper's choices, above what they change. `children` stand beside them. */
export function SchemeControls({ children }: { children?: ReactNode }): ReactNode {
  const { scheme, covariates } = useStore((state) => state.settings);
  const analysis = useStore((state) => latestValue(state.analysis));
  const dimensions = useStore((state) => latestValue(state.design)?.dimensions);
  const [applies, leads] = [useStore(hasSchemes), useStore(schemeLeads)];
  const result = analysis && schemeResultOf(analysis);
  // Under `auto` the controls show its choice, and a change starts from there.
  const parts = parseScheme(scheme === "auto" ? (analysis?.auto?.scheme ?? "wls") : scheme);
  const form = parts.form ?? "F";
  const change = (part: Partial<typeof parts>): void =>
    changeSettings({ scheme: schemeName({ ...parts, form, ...part }) });
  const ofFit = scheme === "auto" ? analysis?.auto?.reason : FIT_HINTS[parts.fit];
  const fitsAgree = dimensions?.uniform && !parts.form;

  return (
    <div className="row scheme-controls">
      {applies ? (
        <div className="row scheme-choices">
          <Segmented<"auto" | FitKind>
            label="Fit"
            value={scheme === "auto" ? "auto" : parts.fit}
            options={[{ value: "auto", label: "Auto" }, ...FITS]}
            onChange={(fit) => (fit === "auto" ? changeSettings({ scheme: fit }) : change({ fit }))}
          />
          <div>
            <Checkbox
              label="Adjust for covariates"
              checked={parts.covariates}
              disabled={covariates.length === 0 && !parts.covariates}
              onChange={(checked) => change({ covariates: checked })}
            />
            <Checkbox
              label="Adjust for whole-plot size"
              checked={parts.size}
              disabled={dimensions?.equalSizes && !parts.size}
              onChange={(size) => change({ size })}
            />
          </div>
          <Segmented
            label="Specification"
            value={form}
            options={[
              { value: "F", label: "Additive", disabled: !parts.form },
              { value: "L", label: "Interacted", disabled: !parts.form },
            ]}
            onChange={(chosen) => change({ form: chosen })}
          />
          <p className="hint">
            {result && <SchemeBadge {...result} />}{" "}
            {fitsAgree ? "The whole-plots are all alike, so every fit gives the same estimates." : ofFit}{" "}
            {parts.form ? FORM_HINTS[parts.form] : "Specification needs an adjustment."}{" "}
            {!leads && "These act on the paper’s test, not on the verdicts."}
          </p>
        </div>
      ) : (
        <p className="hint">
          The paper’s estimators do not apply here. <a href="#/schemes">Methods compared</a> says why.
        </p>
      )}
      {children}
    </div>
  );
}

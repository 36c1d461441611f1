import type { ReactNode } from "react";
import { type Average, FITS, type Fit, STANDARD_ERRORS, type StandardErrors } from "../../base/settings.ts";
import { parseScheme, schemeName } from "../../estimation/design-based/scheme.ts";
import { Checkbox, NumberField, Segmented } from "../kit/Fields.tsx";
import { GlossaryLink } from "../kit/GlossaryLink.tsx";
import { changeSettings, type State, useStore } from "../state/store.ts";
import { latestValue } from "../state/task.ts";
import { useEstimatorInView } from "./estimator-in-view.ts";
import { LeadControl } from "./LeadControl.tsx";

const FIT_HINTS: Record<Fit, ReactNode> = {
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

const AVERAGE_HINTS: Record<Average, string> = {
  units: "Every unit counts once, so large whole-plots count for more.",
  "whole-plots": "Every whole-plot counts once, whatever its size. An extension of the paper.",
};

const ERROR_HINTS: Record<StandardErrors, ReactNode> = {
  CR0: (
    <>
      <GlossaryLink id="cluster-robust">Cluster-robust</GlossaryLink>, as in the paper’s theory. Too small when
      whole-plots are few.
    </>
  ),
  CR1: (
    <>
      <GlossaryLink id="cluster-robust">CR0</GlossaryLink> with a simple correction for the number of clusters, as in
      the paper’s Table 3.
    </>
  ),
  CR2: (
    <>
      <GlossaryLink id="cluster-robust">Cluster-robust</GlossaryLink>, corrected for small samples, with t intervals.
      The safest choice.
    </>
  ),
  design: (
    <>
      The paper’s <GlossaryLink id="design-based">design-based</GlossaryLink> formula, for unadjusted wls and ag.
    </>
  ),
};

/** Where the paper's schemes do not apply, their settings would change nothing. */
function hasSchemes({ analysis }: State): boolean {
  return !latestValue(analysis)?.results.some((result) => "error" in result);
}

/** With equal whole-plots, split alike, and no covariates, every fit gives the same estimates. */
export function estimatorActs(state: State): boolean {
  const { scheme, average, covariates } = state.settings;
  if (scheme !== "auto" || average !== "units") return true;
  const dimensions = latestValue(state.design)?.dimensions;
  return dimensions !== undefined && hasSchemes(state) && (covariates.length > 0 || !dimensions.uniform);
}

function schemeLeads({ analysis }: State): boolean {
  return latestValue(analysis)?.terms.some(({ verdict }) => verdict.intervals === "design-based") ?? true;
}

export function EstimatorControls(): ReactNode {
  const { scheme, average, covariates } = useStore((state) => state.settings);
  const auto = useStore((state) => latestValue(state.analysis)?.auto);
  const equalSizes = useStore((state) => latestValue(state.design)?.dimensions.equalSizes ?? false);
  const [applies, leads] = [useStore(hasSchemes), useStore(schemeLeads)];
  // Under `auto` the controls show its choice, and a change starts from there.
  const parts = parseScheme(scheme === "auto" ? (auto?.scheme ?? "wls") : scheme);
  const form = parts.form ?? "F";
  const change = (part: Partial<typeof parts>): void =>
    changeSettings({ scheme: schemeName({ ...parts, form, ...part }) });

  if (!applies) {
    return (
      <p className="hint">
        The paper’s estimators do not apply here. <a href="#/schemes">Schemes</a> says why.
      </p>
    );
  }
  return (
    <>
      {!leads && <p className="hint">Here these act on the paper’s design-based estimates, and not on the verdicts.</p>}
      <Segmented<"auto" | Fit>
        label="Fit"
        value={scheme === "auto" ? "auto" : parts.fit}
        options={[{ value: "auto", label: "Auto" }, ...FITS.map((fit) => ({ value: fit, label: fit }))]}
        hint={scheme === "auto" ? (auto?.reason ?? "Chosen from the design, never the outcome.") : FIT_HINTS[parts.fit]}
        onChange={(fit) => (fit === "auto" ? changeSettings({ scheme: fit }) : change({ fit }))}
      />
      {(covariates.length > 0 || parts.covariates) && (
        <Checkbox
          label="Adjust for covariates"
          hint={covariates.length > 0 ? "Removes the noise that they explain." : "Add one under Columns first."}
          checked={parts.covariates}
          onChange={(checked) => change({ covariates: checked })}
        />
      )}
      {(!equalSizes || parts.size) && (
        <Checkbox
          label="Adjust for whole-plot size"
          hint={
            equalSizes ? (
              "All whole-plots are the same size."
            ) : (
              <>
                Helps when <GlossaryLink id="whole-plot-size">large and small ones</GlossaryLink> differ.
              </>
            )
          }
          checked={parts.size}
          onChange={(size) => change({ size })}
        />
      )}
      {parts.form && (
        <Segmented
          label="Specification"
          value={parts.form}
          options={[
            { value: "F", label: "Additive" },
            { value: "L", label: "Interacted" },
          ]}
          hint={FORM_HINTS[parts.form]}
          onChange={(chosen) => change({ form: chosen })}
        />
      )}
      {(!equalSizes || average !== "units") && (
        <Segmented
          label="Average over"
          value={average}
          options={[
            { value: "units", label: "Units" },
            { value: "whole-plots", label: "Whole-plots" },
          ]}
          hint={AVERAGE_HINTS[average]}
          onChange={(chosen) => changeSettings({ average: chosen })}
        />
      )}
    </>
  );
}

export function UncertaintyControls(): ReactNode {
  const usesEstimator = useEstimatorInView();
  const applies = useStore(hasSchemes) && usesEstimator;
  const { se, level, lead } = useStore((state) => state.settings);
  const stratified = useStore((state) => latestValue(state.design)?.dimensions.clustering === "whole-plots-in-blocks");
  return (
    <>
      {lead !== "auto" && <LeadControl />}
      {applies && (
        <Segmented
          label="Standard errors"
          value={se}
          options={STANDARD_ERRORS.map((value) => ({ value, label: value === "design" ? "Design" : value }))}
          hint={
            stratified
              ? `Every block repeats every level, so errors are taken within blocks. ${se === "CR2" ? "CR2 allows" : "Only CR2 allows"} for covariates and unequal sizes.`
              : ERROR_HINTS[se]
          }
          onChange={(chosen) => changeSettings({ se: chosen })}
        />
      )}
      <NumberField
        inline
        label="Confidence (%)"
        hint={
          <>
            How often such an <GlossaryLink id="confidence-interval">interval</GlossaryLink> holds the true effect.
          </>
        }
        value={Number((level * 100).toFixed(6))}
        check={(percent) => (percent >= 50 && percent < 100 ? undefined : "Enter at least 50 and less than 100.")}
        onChange={(percent) => changeSettings({ level: Number((percent / 100).toFixed(10)) })}
      />
    </>
  );
}

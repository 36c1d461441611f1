import type { ReactNode } from "react";
import { type Average, FITS, type Fit, STANDARD_ERRORS, type StandardErrors } from "../../base/settings.ts";
import { parseScheme, schemeName } from "../../estimation/design-based/scheme.ts";
import { Checkbox, NumberField, Segmented } from "../kit/Fields.tsx";
import { Term } from "../kit/Term.tsx";
import { latestValue } from "../state/stage.ts";
import { changeSettings, useStore } from "../state/store.ts";

const FIT_HINTS: Record<Fit, ReactNode> = {
  ols: (
    <>
      <Term id="ols">Ordinary least squares</Term>: plain means of the units. Safe only when whole-plots are{" "}
      <Term id="uniform">all alike</Term> in size and split.
    </>
  ),
  wls: (
    <>
      Weighted least squares: means that allow for unequal groups (the <Term id="hajek">Hajek estimator</Term>). A safe
      choice.
    </>
  ),
  ag: (
    <>
      Aggregates: one total for each part of a whole-plot (the{" "}
      <Term id="horvitz-thompson">Horvitz–Thompson estimator</Term>). Noisy when sizes differ, unless adjusted for size.
    </>
  ),
};

const FORM_HINTS = {
  F: (
    <>
      <Term id="specification">One slope</Term> for each covariate. Steadier with few whole-plots.
    </>
  ),
  L: (
    <>
      <Term id="specification">A slope in every treatment combination</Term>. Sharper with many whole-plots.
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
      <Term id="cluster-robust">Cluster-robust</Term>, as in the paper’s theory. Too small when whole-plots are few.
    </>
  ),
  CR1: (
    <>
      <Term id="cluster-robust">CR0</Term> with a simple correction for the number of clusters, as in the paper’s Table
      3.
    </>
  ),
  CR2: (
    <>
      <Term id="cluster-robust">Cluster-robust</Term>, corrected for small samples, with t intervals. The safest choice.
    </>
  ),
  design: (
    <>
      The paper’s <Term id="design-based">design-based</Term> formula, for unadjusted wls and ag.
    </>
  ),
};

export function EstimatorControls(): ReactNode {
  const { scheme, average, covariates } = useStore((state) => state.settings);
  const auto = useStore((state) => latestValue(state.analysis)?.auto);
  const equalSizes = useStore((state) => latestValue(state.design)?.dimensions.equalSizes ?? false);
  // Under `auto` the controls show its choice, and a change starts from there.
  const parts = parseScheme(scheme === "auto" ? (auto?.scheme ?? "wls") : scheme);
  const form = parts.form ?? "F";
  const change = (part: Partial<typeof parts>): void =>
    changeSettings({ scheme: schemeName({ ...parts, form, ...part }) });

  return (
    <>
      <Segmented<"auto" | Fit>
        label="Fit"
        value={scheme === "auto" ? "auto" : parts.fit}
        options={[{ value: "auto", label: "Auto" }, ...FITS.map((fit) => ({ value: fit, label: fit }))]}
        hint={scheme === "auto" ? (auto?.reason ?? "Chosen from the design, never the outcome.") : FIT_HINTS[parts.fit]}
        onChange={(fit) => (fit === "auto" ? changeSettings({ scheme: fit }) : change({ fit }))}
      />
      <div>
        <Checkbox
          label="Adjust for covariates"
          hint={covariates.length > 0 ? "Removes the noise that they explain." : "Add one under Columns first."}
          checked={parts.covariates}
          disabled={covariates.length === 0 && !parts.covariates}
          onChange={(checked) => change({ covariates: checked })}
        />
        <Checkbox
          label="Adjust for whole-plot size"
          hint={
            equalSizes ? (
              "All whole-plots are the same size."
            ) : (
              <>
                Helps when <Term id="whole-plot-size">large and small ones</Term> differ.
              </>
            )
          }
          checked={parts.size}
          disabled={equalSizes && !parts.size}
          onChange={(size) => change({ size })}
        />
      </div>
      <Segmented
        label="Specification"
        value={parts.form ?? "none"}
        options={[
          { value: "F", label: "Additive", disabled: !parts.form },
          { value: "L", label: "Interacted", disabled: !parts.form },
        ]}
        hint={parts.form ? FORM_HINTS[parts.form] : "Applies once something is adjusted for."}
        onChange={(chosen) => chosen !== "none" && change({ form: chosen })}
      />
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
    </>
  );
}

export function UncertaintyControls(): ReactNode {
  const { se, level } = useStore((state) => state.settings);
  const stratified = useStore((state) => latestValue(state.design)?.dimensions.clustering === "whole-plots-in-blocks");
  return (
    <>
      <Segmented
        label="Standard errors"
        value={se}
        options={STANDARD_ERRORS.map((value) => ({ value, label: value === "design" ? "Design" : value }))}
        hint={stratified ? "Every block repeats every level, so one within-block formula is used." : ERROR_HINTS[se]}
        onChange={(chosen) => changeSettings({ se: chosen })}
      />
      <NumberField
        inline
        label="Confidence (%)"
        hint={
          <>
            How often such an <Term id="confidence-interval">interval</Term> holds the true effect.
          </>
        }
        value={Number((level * 100).toFixed(6))}
        check={(percent) => (percent >= 50 && percent < 100 ? undefined : "Enter at least 50 and less than 100.")}
        onChange={(percent) => changeSettings({ level: Number((percent / 100).toFixed(10)) })}
      />
    </>
  );
}

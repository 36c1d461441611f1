import type { ReactNode } from "react";
import { type Average, STANDARD_ERRORS, type StandardErrors } from "../../base/settings.ts";
import { Segmented } from "../kit/Fields.tsx";
import { GlossaryLink } from "../kit/GlossaryLink.tsx";
import { NumberField } from "../kit/TextField.tsx";
import { usePath } from "../state/navigation.ts";
import { changeSettings, useStore } from "../state/store.ts";
import { latestValue } from "../state/task.ts";
import { LeadControl } from "./LeadControl.tsx";
import { hasSchemes } from "./SchemeControls.tsx";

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

export function EstimateControls(): ReactNode {
  const usesEstimator = usePath() !== "anova";
  const applies = useStore(hasSchemes) && usesEstimator;
  const { average, se, level, lead } = useStore((state) => state.settings);
  const equalSizes = useStore((state) => latestValue(state.design)?.dimensions.equalSizes);
  const stratified = useStore((state) => latestValue(state.design)?.dimensions.clustering === "whole-plots-in-blocks");
  return (
    <>
      {lead !== "auto" && <LeadControl />}
      {applies && (!equalSizes || average !== "units") && (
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

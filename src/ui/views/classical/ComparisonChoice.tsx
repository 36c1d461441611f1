import type { ReactNode } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import { COMPARISONS, type Comparison } from "../../../base/settings.ts";
import { assignLevels } from "../../../design/roles/two-factor.ts";
import { SelectField } from "../../kit/Fields.tsx";
import { changeSettings, useStore } from "../../state/store.ts";
import { RunBar } from "../../workspace/randomization/RunBar.tsx";

const WAYS: Record<Comparison, { label: string; hint: string }> = {
  tukey: { label: "Tukey’s test", hint: "Every pair, allowing for how many there are." },
  lsd: { label: "Protected LSD", hint: "Finds more differences, and among many means more false ones." },
  dunnett: {
    label: "Dunnett’s, against a control",
    hint: "Each level against the control alone, which is the baseline of its effects too.",
  },
  randomization: {
    label: "Randomization test",
    hint: "Every pair, allowing for how many there are, without assuming normal errors.",
  },
};

function Controls({ design }: Analysis): ReactNode {
  const settings = useStore((state) => state.settings);
  const compared = design.factors.filter(({ amount, nestedIn }) => !amount && nestedIn.length === 0);
  return compared.map(({ name, levels, baseline: control }) => (
    <SelectField
      key={name}
      label={`Control of ${name}`}
      value={`${levels.indexOf(control)}`}
      options={levels.map((label, place) => ({ value: `${place}`, label }))}
      onChange={(place) => changeSettings(assignLevels(settings, "baseline", name, levels[Number(place)]))}
    />
  ));
}

export function ComparisonChoice({ analysis }: { analysis: Analysis }): ReactNode {
  const compare = useStore((state) => state.settings.compare);
  return (
    <div className="comparison-choice">
      <div className="means-pickers">
        <SelectField
          label="Test of differences"
          value={compare}
          options={COMPARISONS.map((value) => ({ value, label: WAYS[value].label }))}
          onChange={(chosen) => changeSettings({ compare: chosen })}
        />
        {compare === "dunnett" && <Controls {...analysis} />}
      </div>
      <p className="hint">{WAYS[compare].hint} Choose the test before you see its results.</p>
      {compare === "randomization" && <RunBar />}
    </div>
  );
}

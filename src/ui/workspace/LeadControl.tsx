import type { ReactNode } from "react";
import type { Settings } from "../../base/settings.ts";
import { SelectField } from "../kit/Fields.tsx";
import { changeSettings, useStore } from "../state/store.ts";

const LEADS: { value: Settings["lead"]; label: string }[] = [
  { value: "auto", label: "Chosen from the design" },
  { value: "studentized", label: "Studentized randomization test" },
  { value: "anova", label: "Randomization test of F" },
  { value: "classical", label: "Classical test" },
];

export function LeadControl(): ReactNode {
  const lead = useStore((state) => state.settings.lead);
  return (
    <SelectField
      inline={false}
      label="Test that leads"
      hint="Choose it for the design, never for the p that it gives."
      value={lead}
      options={LEADS}
      onChange={(chosen) => changeSettings({ lead: chosen })}
    />
  );
}

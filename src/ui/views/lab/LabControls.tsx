import type { ReactNode } from "react";
import { formatCount } from "../../../base/text.ts";
import { formatNumber, formatPercent } from "../../../display/format.ts";
import { FIT_KEY } from "../../../display/words/scheme-words.ts";
import { designFault, type PopulationShape } from "../../../simulation/shape.ts";
import { SIMULATED_ERRORS, type SimulatedErrors, type SimulatedScheme } from "../../../simulation/study.ts";
import { Button } from "../../kit/Button.tsx";
import { Checkbox, Segmented, SelectField } from "../../kit/Fields.tsx";
import { SeedField } from "../../kit/SeedField.tsx";
import { type RailGroup, SettingsRail } from "../../kit/SettingsRail.tsx";
import { Slider, steps } from "../../kit/Slider.tsx";
import { DEFAULT_LAB, LAB_SCHEMES, type LabSettings, useLab } from "../../state/lab-store.ts";
import { POPULATIONS } from "./lab-words.ts";

interface Dial {
  name: keyof PopulationShape;
  label: string;
  hint?: string;
  stops: number[];
  format?: (value: number) => string;
}

const signed = { stops: steps(-1, 1, 0.05), format: (value: number): string => formatNumber(value, 2) };
const share = (from: number, to: number): Pick<Dial, "stops" | "format"> => ({
  stops: steps(from, to, 0.05),
  format: formatPercent,
});

const DESIGN: Dial[] = [
  {
    name: "wholePlots",
    label: "Whole-plots",
    stops: [...steps(4, 20, 2), ...steps(30, 100, 10), ...steps(150, 500, 50)],
  },
  { name: "meanSize", label: "Average units in each", stops: [...steps(2, 12), ...steps(15, 60, 5)] },
  { name: "sizeSpread", label: "Spread of sizes", hint: "Their SD, as a share of the average.", ...share(0, 1.2) },
  { name: "shareA", label: "Whole-plots that get A", ...share(0.05, 0.95) },
  { name: "shareB", label: "Units that get B", ...share(0.05, 0.95) },
  {
    name: "shareBySize",
    label: "That share rises with size",
    hint: "With an outcome that follows size too, this biases ols for B.",
    ...signed,
  },
];

const OUTCOME: Dial[] = [
  {
    name: "icc",
    label: "Intraclass correlation",
    hint: "How alike the units of one whole-plot are.",
    ...share(0, 0.95),
  },
  { name: "outcomeBySize", label: "Outcome rises with size", ...signed },
  {
    name: "covariateStrength",
    label: "Strength of the covariate",
    hint: "The variance that it explains.",
    ...share(0, 0.95),
  },
  {
    name: "shift",
    label: "Add to every outcome",
    hint: "Only ag without m notices.",
    stops: [0, 1, 2, 3, 5, 10, 20, 50, 100],
  },
];

const EFFECTS: Dial[] = [
  { name: "effectA", label: "Effect of A", ...signed },
  { name: "effectB", label: "Effect of B", ...signed },
  { name: "interaction", label: "Interaction of A and B", ...signed },
  { name: "effectBySize", label: "Effects rise with size", ...signed },
  { name: "effectByCovariate", label: "Effects rise with the covariate", ...signed },
  {
    ...signed,
    name: "effectSpread",
    label: "Effects differ by whole-plot",
    hint: "Varying effects open the gap in Lemma 1.",
    stops: steps(0, 1, 0.05),
  },
];

function Dials({ dials }: { dials: Dial[] }): ReactNode {
  const shape = useLab((settings) => settings.shape);
  const fault = (name: Dial["name"], value: number): string | null => {
    if (name.endsWith("BySize") && shape.sizeSpread === 0 && value !== 0)
      return "The whole-plots are all of one size. Spread the sizes first.";
    return designFault({ ...shape, [name]: value });
  };
  return dials.map(({ name, ...dial }) => (
    <Slider
      key={name}
      {...dial}
      value={shape[name]}
      check={(value) => fault(name, value)}
      onChange={(value) => useLab.setState({ shape: { ...shape, [name]: value } })}
    />
  ));
}

function PopulationControls(): ReactNode {
  const population = useLab((settings) => settings.population);
  const options = Object.entries(POPULATIONS).map(([value, { label }]) => ({
    value: value as LabSettings["population"],
    label,
  }));
  const readAs = population === "own" ? "" : " Its N(m, s) is ambiguous; s is read as a variance.";
  return (
    <>
      <SelectField
        inline={false}
        label="Start from"
        hint={POPULATIONS[population].about + readAs}
        value={population}
        options={options}
        onChange={(value) => useLab.setState({ population: value })}
      />
      {population === "own" && <Dials dials={DESIGN} />}
      <Button
        onClick={() => useLab.setState(population === "own" ? { shape: DEFAULT_LAB.shape } : { population: "own" })}
      >
        {population === "own" ? "Reset the sliders" : "Shape a population with sliders"}
      </Button>
    </>
  );
}

function SchemeControls(): ReactNode {
  const schemes = useLab((settings) => settings.schemes);
  const set = (scheme: SimulatedScheme, chosen: boolean): void =>
    useLab.setState({ schemes: LAB_SCHEMES.filter((name) => (name === scheme ? chosen : schemes.includes(name))) });
  return (
    <fieldset className="lab-schemes">
      <legend className="visually-hidden">Schemes</legend>
      {LAB_SCHEMES.map((scheme) => (
        <Checkbox
          key={scheme}
          label={scheme === "naive" ? "naive: ols that ignores whole-plots" : scheme}
          checked={schemes.includes(scheme)}
          disabled={schemes.length === 1 && schemes[0] === scheme}
          onChange={(chosen) => set(scheme, chosen)}
        />
      ))}
      <p className="hint">
        {schemes.length === 1
          ? "At least one scheme must stay."
          : `${FIT_KEY} x adjusts for the covariate and m for whole-plot size. F has one slope for each; L has one in every cell.`}
      </p>
    </fieldset>
  );
}

const ERROR_HINTS: Record<SimulatedErrors, string> = {
  CR0: "As in the paper's theory. Too small when whole-plots are few.",
  CR1: "CR0 with a simple allowance for few whole-plots.",
  CR2: "What the analysis uses. It refits every assignment, so it can take minutes.",
};

function RunControls(): ReactNode {
  const { se, reps, seed } = useLab();
  return (
    <>
      <Segmented
        label="Standard errors"
        hint={ERROR_HINTS[se]}
        value={se}
        options={SIMULATED_ERRORS}
        onChange={(value) => useLab.setState({ se: value })}
      />
      <Slider
        label="Assignments"
        hint="Four times as many halve the Monte Carlo error."
        value={reps}
        stops={[200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 1_000_000]}
        format={formatCount}
        onChange={(value) => useLab.setState({ reps: value })}
      />
      <SeedField
        hint="It makes both the population and its assignments."
        value={seed}
        onChange={(value) => useLab.setState({ seed: value })}
      />
    </>
  );
}

const FOR_PRESETS: RailGroup[] = [
  { title: "Population", Controls: PopulationControls },
  { title: "Schemes", Controls: SchemeControls },
  { title: "Simulation", Controls: RunControls },
];
const FOR_OWN = FOR_PRESETS.toSpliced(
  1,
  0,
  { title: "Outcome", Controls: () => <Dials dials={OUTCOME} /> },
  { title: "Effects", Controls: () => <Dials dials={EFFECTS} /> },
);

export function LabControls(): ReactNode {
  const population = useLab((settings) => settings.population);
  return <SettingsRail groups={population === "own" ? FOR_OWN : FOR_PRESETS} summary={POPULATIONS[population].label} />;
}

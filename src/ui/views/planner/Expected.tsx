import type { ReactNode } from "react";
import { formatPercent } from "../../../display/format.ts";
import { effectOf, type Sought, sdOf, soughtIn, strataOfPlan } from "../../../simulation/planning/expectations.ts";
import { isPlainSplitPlot, stagesOfPlan } from "../../../simulation/planning/plan.ts";
import { controlOf, hasShares } from "../../../simulation/planning/saturation.ts";
import { Disclosure } from "../../kit/Section.tsx";
import { NumberField } from "../../kit/TextField.tsx";
import { type PlanSettings, usePlan } from "../../state/planner-store.ts";

type Words = { label: string; hint?: string };

const [SMALLEST, LARGEST] = [1e-12, 1e12];
const NO_ERROR = "With no variation between units there would be nothing to test against.";
/** With more terms than three factors have, the interactions are put away. */
const MOST_IN_VIEW = 7;

function sizeFault(value: number, zeroFault?: string): string | undefined {
  if (value === 0) return zeroFault;
  if (value < 0) return "This cannot be negative.";
  return value < SMALLEST || value > LARGEST ? "Use units in which this lies between 1e-12 and 1e12." : undefined;
}

/** The first effect of each kind says what it compares. */
function saturationWords(settings: PlanSettings, effects: Sought[]): Words[] {
  const [{ name, levels }] = stagesOfPlan(settings)[0].factors;
  const hints = [
    `Against like units at ${name} ${levels[controlOf(settings)]}.`,
    `The least gap in ${settings.outcomes[0]} worth finding between treated and untreated neighbours.`,
  ];
  return effects.map(({ name: label, stratum }, at) => ({
    label,
    hint: stratum === effects[at - 1]?.stratum ? undefined : hints[stratum],
  }));
}

function twoFactorWords(settings: PlanSettings, terms: Sought[]): { strata: Words[]; terms: Words[] } {
  const [a, b] = terms;
  const [between, within] = ["1", "unit"].map((key) => sdOf(settings, key) ** 2);
  const icc = formatPercent(Number((between / (between + within)).toFixed(2)));
  return {
    strata: [
      {
        label: "Whole-plot SD",
        hint: `Between whole-plots${settings.blocked ? " of one block" : ""}. The intraclass correlation is ${icc}.`,
      },
      { label: "Unit SD", hint: "Between units of one whole-plot." },
    ],
    terms: hasShares(settings)
      ? saturationWords(settings, terms)
      : [
          {
            label: "Whole-plot effect",
            hint: `The least gap in ${settings.outcomes[0]} worth finding between two levels of ${a.name}.`,
          },
          { label: "Sub-plot effect", hint: `The same for two levels of ${b.name}.` },
          { label: "Interaction", hint: `How much that gap changes with ${a.name}.` },
        ],
  };
}

/** An SD for each stratum, and an effect for each term. */
export function Expected(): ReactNode {
  const settings = usePlan();
  const [strata, terms] = [strataOfPlan(settings), soughtIn(settings)];
  const words = isPlainSplitPlot(settings) ? twoFactorWords(settings, terms) : null;
  // The figures that stand in for missing ones are fixed at the first change, so that no other field moves with it.
  const sds = { ...settings.sds, ...Object.fromEntries(strata.map(({ key }) => [key, sdOf(settings, key)])) };
  const effects = {
    ...settings.effects,
    ...Object.fromEntries(terms.map(({ key }) => [key, effectOf(settings, key)])),
  };
  const effectFields = terms.map(({ key, name }, at) => (
    <NumberField
      key={key}
      {...(words?.terms[at] ?? { label: name })}
      value={effects[key]}
      check={(value) => sizeFault(Math.abs(value))}
      onChange={(value) => usePlan.setState({ effects: { ...effects, [key]: value } })}
    />
  ));
  const inView =
    terms.length > MOST_IN_VIEW && !words ? terms.filter(({ key }) => key.length === 1).length : terms.length;
  return (
    <div className={words && !hasShares(settings) ? "stack" : "stack planned-figures"}>
      {!words && <p className="hint">The SD of {settings.outcomes[0]} that each size of unit adds by itself:</p>}
      {strata.map(({ key, label }, at) => (
        <NumberField
          key={key}
          {...(words?.strata[at] ?? { label: `SD of ${label}` })}
          value={sds[key]}
          check={(value) => sizeFault(value, key === "unit" ? NO_ERROR : undefined)}
          onChange={(value) => usePlan.setState({ sds: { ...sds, [key]: value } })}
        />
      ))}
      {!words && (
        <p className="hint">
          The least effect worth finding: the gap between two levels, or for an interaction how much that gap changes.
        </p>
      )}
      {effectFields.slice(0, inView)}
      {inView < terms.length && <Disclosure summary="Interactions">{effectFields.slice(inView)}</Disclosure>}
    </div>
  );
}
